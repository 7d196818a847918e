package jless.scan.scalar;

import static jless.scan.scalar.Tokens.FAILED;

import java.util.Set;
import jless.scan.page.JsonNumbers;
import jless.scan.page.Kind;
import jless.scan.page.Quirk;

/**
 * Reads the scalars that JSON lacks: those of JSON5, of Python and of the Mongo shell. It is asked
 * only after a scalar has failed as JSON, so plain input pays nothing for it.
 */
final class LenientScalars {
  /** Converting to decimal takes quadratic time, so a number in another radix may be no longer. */
  private static final int LONGEST_NON_DECIMAL = 1024;

  private static final int LONGEST_NAME = 32;

  /** The constructors whose argument is a number, even if it is in quotes. */
  private static final Set<String> NUMERIC =
      Set.of(
          "NumberInt",
          "NumberLong",
          "NumberDecimal",
          "Int32",
          "Long",
          "Double",
          "Decimal128",
          "Decimal");

  /**
   * The other constructors. Any further name is an error, as a text line may hold such a call too.
   */
  private static final Set<String> CONSTRUCTORS =
      Set.of(
          "ObjectId",
          "ObjectID",
          "ISODate",
          "Date",
          "Timestamp",
          "UUID",
          "BinData",
          "HexData",
          "MD5",
          "Binary",
          "Binary.createFromBase64",
          "Binary.createFromHexString",
          "DBRef",
          "DBPointer",
          "Code",
          "BSONRegExp",
          "BSONSymbol",
          "MinKey",
          "MaxKey",
          "datetime.datetime",
          "datetime.date");

  private final InputWindow in;
  private final ScanState state;
  private final Gaps gaps;
  private final Tokens tokens;

  // The row that the latest scalar makes. Of a call, its token is usually just the argument.
  Kind kind = Kind.NULL;
  int tokenStart;
  int tokenEnd;

  /** How many scalars it has read. */
  int count;

  LenientScalars(InputWindow in, ScanState state, Gaps gaps, Tokens tokens) {
    this.in = in;
    this.state = state;
    this.gaps = gaps;
    this.tokens = tokens;
  }

  /** The end of the scalar at {@code start}, or {@link Tokens#FAILED}. */
  int read(int start) {
    int end = numberEnd(start);
    end =
        end != FAILED && tokens.endsAtom(end)
            ? accept(Quirk.NUMBERS, Kind.NUMBER, start, end)
            : named(start);
    count += end == FAILED ? 0 : 1;
    return end;
  }

  private int accept(Quirk quirk, Kind rowKind, int start, int end) {
    if (end != FAILED) {
      state.quirks |= quirk.bit();
      kind = rowKind;
      tokenStart = start;
      tokenEnd = end;
    }
    return end;
  }

  /** The end of a number in any spelling that {@link JsonNumbers} knows. */
  private int numberEnd(int start) {
    int first = in.at(start) == '-' || in.at(start) == '+' ? start + 1 : start;
    if ((in.at(first) | 0x20) == 'i' || (in.at(first) | 0x20) == 'n') {
      String name = name(first);
      return JsonNumbers.isNonFinite(name) ? first + name.length() : FAILED;
    }
    int radix = in.at(first) == '0' ? JsonNumbers.radixOf(in.at(first + 1)) : 10;
    if (radix != 10) {
      int end = skipDigits(first + 2, radix);
      return end > first + 2 && end - first <= LONGEST_NON_DECIMAL ? end : FAILED;
    }
    int point = skipDigits(first, 10);
    int end = in.at(point) == '.' ? skipDigits(point + 1, 10) : point;
    if (point == first && end <= point + 1) {
      return FAILED;
    }
    if ((in.at(end) | 0x20) != 'e') {
      return end;
    }
    int exponent = in.at(end + 1) == '+' || in.at(end + 1) == '-' ? end + 2 : end + 1;
    return Tokens.isDigit(in.at(exponent)) ? skipDigits(exponent, 10) : FAILED;
  }

  private int skipDigits(int from, int radix) {
    int p = from;
    while (Character.digit(in.at(p), radix) >= 0) {
      p++;
    }
    return p;
  }

  /**
   * Reads a scalar that starts with a name: a literal, a string with a letter before it, or a call.
   */
  private int named(int start) {
    String name = name(start);
    int end = start + name.length();
    if (isQuote(end)) {
      boolean prefixed = name.equals("u") || name.equals("b");
      return prefixed ? accept(Quirk.PYTHON, Kind.STRING, end, tokens.string(end)) : FAILED;
    }
    if (name.equals("new") && in.at(end) == ' ') {
      return call(start, end + 1, name(end + 1));
    }
    if (!tokens.endsAtom(end)) {
      return call(start, start, name);
    }
    return switch (name) {
      case "True" -> accept(Quirk.PYTHON, Kind.TRUE, start, end);
      case "False" -> accept(Quirk.PYTHON, Kind.FALSE, start, end);
      case "None" -> accept(Quirk.PYTHON, Kind.NULL, start, end);
      case "undefined" -> accept(Quirk.UNDEFINED, Kind.NULL, start, end);
      case "MinKey", "MaxKey" -> accept(Quirk.CONSTRUCTORS, Kind.STRING, start, end);
      default -> FAILED;
    };
  }

  /**
   * A call with one string or number stands for that. Any other becomes a string of its own text.
   */
  private int call(int start, int nameStart, String name) {
    int open = nameStart + name.length();
    if (in.at(open) != '(' || !(NUMERIC.contains(name) || CONSTRUCTORS.contains(name))) {
      return FAILED;
    }
    int argument = gaps.skipBlankInLine(open + 1);
    boolean quoted = isQuote(argument);
    int argumentEnd = quoted ? tokens.string(argument) : numberEnd(argument);
    if (argumentEnd == FAILED || in.at(gaps.skipBlankInLine(argumentEnd)) != ')') {
      return accept(Quirk.CONSTRUCTORS, Kind.STRING, start, argumentsEnd(open));
    }
    if (quoted && NUMERIC.contains(name) && numberEnd(argument + 1) == argumentEnd - 1) {
      acceptArgument(Kind.NUMBER, argument + 1, argumentEnd - 1);
    } else {
      acceptArgument(quoted ? Kind.STRING : Kind.NUMBER, argument, argumentEnd);
    }
    return gaps.skipBlankInLine(argumentEnd) + 1;
  }

  private void acceptArgument(Kind rowKind, int start, int end) {
    accept(Quirk.CONSTRUCTORS, rowKind, start, end);
    if (rowKind == Kind.NUMBER) {
      String number = in.latin1(start, end);
      state.quirks |= JsonNumbers.normalize(number).equals(number) ? 0 : Quirk.NUMBERS.bit();
    }
  }

  /** The position after the parenthesis that matches the one at {@code open}, on the same line. */
  private int argumentsEnd(int open) {
    int depth = 0;
    for (int p = open; p != FAILED && in.at(p) >= ' '; p = isQuote(p) ? tokens.string(p) : p + 1) {
      depth += in.at(p) == '(' ? 1 : in.at(p) == ')' ? -1 : 0;
      if (depth == 0) {
        return p + 1;
      }
    }
    return FAILED;
  }

  private boolean isQuote(int position) {
    return in.at(position) == '"' || in.at(position) == '\'';
  }

  /** The ASCII letters, digits and dots from {@code start} on. */
  private String name(int start) {
    int end = start;
    while (end - start < LONGEST_NAME
        && in.at(end) < 128
        && (Tokens.isWordPart(in.at(end)) || in.at(end) == '.')) {
      end++;
    }
    return in.latin1(start, end);
  }
}
