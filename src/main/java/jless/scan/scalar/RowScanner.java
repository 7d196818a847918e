package jless.scan.scalar;

import static jless.scan.scalar.Tokens.FAILED;

import jless.scan.page.Boundary.Previous;
import jless.scan.page.Kind;
import jless.scan.page.Nesting;
import jless.scan.page.PageBuffer;
import jless.scan.page.Quirk;

/**
 * Applies the JSON grammar one row at a time, without recursion. The block scan checks the same
 * rules on bit masks.
 */
final class RowScanner {
  /** What an error says was expected where the nesting is too deep. */
  static final String SHALLOWER = "at most 10,000 levels of nesting";

  private final InputWindow in;
  private final ScanState state;
  private final Gaps gaps;
  private final Tokens tokens;
  private final LenientScalars lenient;

  RowScanner(InputWindow in, ScanState state, Gaps gaps, Tokens tokens) {
    this.in = in;
    this.state = state;
    this.gaps = gaps;
    this.tokens = tokens;
    this.lenient = new LenientScalars(in, state, gaps, tokens);
  }

  /** Adds the next row of the open container; if it cannot, changes nothing and returns false. */
  boolean member(PageBuffer page) {
    int closer = closingByte(state.closers[state.depth]);
    int p = gaps.skip(state.position);
    if (state.previous != Previous.OPENER) {
      if (in.at(p) == closer) {
        return close(page, p, p + 1);
      }
      if (in.at(p) != ',') {
        return refuse(
            p, closer == '}' ? "',' or '}'" : closer == ']' ? "',' or ']'" : "',' or ')'");
      }
      p = gaps.skip(p + 1);
      if (in.at(p) == closer && state.allows(Quirk.TRAILING_COMMAS)) {
        return close(page, p, p + 1);
      }
    }
    if (closer != '}') {
      return value(page, p, p, p);
    }
    int keyEnd = tokens.key(p);
    if (keyEnd == FAILED) {
      return false;
    }
    int colon = gaps.skip(keyEnd);
    return in.at(colon) == ':'
        ? value(page, p, keyEnd, gaps.skip(colon + 1))
        : refuse(colon, "':'");
  }

  /** Adds the first row of the value at {@code start}, as {@link #member} does. */
  boolean value(PageBuffer page, int keyStart, int keyEnd, int start) {
    int c = in.at(start);
    if (c == '{' || c == '[' || (c == '(' && state.depth > 0 && state.allows(Quirk.PYTHON))) {
      return open(page, keyStart, keyEnd, start);
    }
    boolean string = c == '"' || (c == '\'' && state.allowsInScalar(Quirk.SINGLE_QUOTES));
    int kind = Kind.NUMBER_CODE;
    int end;
    if (string) {
      kind = Kind.STRING_CODE;
      end = tokens.string(start);
    } else if (c == 't' || c == 'f' || c == 'n') {
      kind = c == 't' ? Kind.TRUE_CODE : c == 'f' ? Kind.FALSE_CODE : Kind.NULL_CODE;
      end = tokens.word(start, c == 't' ? "true" : c == 'f' ? "false" : "null");
    } else if (c == '-' || c == 'N' || c == 'I' || Tokens.isDigit(c)) {
      end = tokens.number(start);
    } else {
      end = tokens.fail(start, "a value");
    }
    if (end == FAILED) {
      return !string && state.takesLenientScalars() && lenientScalar(page, keyStart, keyEnd, start);
    }
    if (in.isStarved()) {
      return false;
    }
    page.add(kind, 2 * state.depth, keyStart, keyEnd, start, end);
    return reach(end, Previous.VALUE);
  }

  private boolean lenientScalar(PageBuffer page, int keyStart, int keyEnd, int start) {
    int end = lenient.read(start);
    if (end == FAILED || in.isStarved()) {
      return false;
    }
    int token = lenient.tokenStart;
    boolean hasKey = keyStart < keyEnd;
    page.add(
        lenient.kind.ordinal(),
        2 * state.depth,
        hasKey ? keyStart : token,
        hasKey ? keyEnd : token,
        token,
        lenient.tokenEnd);
    return reach(end, Previous.VALUE);
  }

  /** How many scalars were read that are not JSON, apart from strings. */
  int lenientScalars() {
    return lenient.count;
  }

  private static int closingByte(int closer) {
    return closer == Nesting.TUPLE ? ')' : closer;
  }

  private boolean open(PageBuffer page, int keyStart, int keyEnd, int start) {
    // In ASCII, a closing brace or bracket comes two after its opener.
    int closer = in.at(start) == '(' ? Nesting.TUPLE : in.at(start) + 2;
    int kind = closer == '}' ? Kind.OBJECT_CODE : Kind.ARRAY_CODE;
    int next = gaps.skip(start + 1);
    if (state.depth == Nesting.MAX_DEPTH || in.isStarved()) {
      return refuse(start, SHALLOWER);
    }
    if (in.at(next) == closingByte(closer)) {
      page.add(kind + Kind.OPENER_TO_EMPTY, 2 * state.depth, keyStart, keyEnd, start, next + 1);
      state.sawSpacedEmpty |= next > start + 1;
      return reach(next + 1, Previous.VALUE);
    }
    page.add(kind, 2 * state.depth, keyStart, keyEnd, start, start + 1);
    state.closers[++state.depth] = (byte) closer;
    return reach(start + 1, Previous.OPENER);
  }

  /**
   * Adds the closer of the open container. An empty span stands for a closer that the input lacks.
   */
  boolean close(PageBuffer page, int start, int end) {
    state.quirks |= state.closers[state.depth] == Nesting.TUPLE ? Quirk.PYTHON.bit() : 0;
    int opener = state.closers[state.depth--] == '}' ? Kind.OBJECT_CODE : Kind.ARRAY_CODE;
    page.add(opener + Kind.OPENER_TO_CLOSER, 2 * state.depth + 1, start, start, start, end);
    return reach(end, Previous.VALUE);
  }

  /**
   * Works out from the next tokens whether an unknown container is an object or an array. Returns
   * false if they fit neither.
   */
  boolean guessContainer() {
    int p = gaps.skipBlank(state.position);
    int closer = in.at(p);
    if (closer == ',') {
      p = gaps.skipBlank(p + 1);
      int end = in.at(p) == '"' ? tokens.string(p) : FAILED;
      closer = end != FAILED && in.at(gaps.skipBlank(end)) == ':' ? '}' : ']';
    }
    if ((closer != '}' && closer != ']') || state.depth == 1 || in.sawEnd()) {
      return false;
    }
    state.closers[state.depth] = (byte) closer;
    state.guesses[state.depth] = (byte) closer;
    return true;
  }

  private boolean reach(int position, Previous previous) {
    state.position = position;
    state.previous = previous;
    return true;
  }

  private boolean refuse(int position, String expected) {
    tokens.fail(position, expected);
    return false;
  }
}
