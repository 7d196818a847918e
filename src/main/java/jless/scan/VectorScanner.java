package jless.scan;

import jless.scan.Boundary.Previous;

/**
 * The second stage of the vector scan: it walks a {@link TokenIndex}, checks the grammar and writes
 * rows. It knows only plain JSON, and leaves anything else, and a page's last rows, to the scalar
 * scanner.
 */
final class VectorScanner {
  /** The most tokens that one row looks at: comma, key, colon, value and the one after. */
  private static final int ROW_TOKENS = 5;

  private final TokenIndex index = new TokenIndex();
  private final Progress progress;
  private final RowScanner scalar;
  private final int lookback;

  private int token;

  // The latest top-level value that began in this page, and the state before it.
  private int valueStart;
  private int rowsBeforeValue;

  VectorScanner(Progress progress, RowScanner scalar, int lookback) {
    this.progress = progress;
    this.scalar = scalar;
    this.lookback = lookback;
  }

  /** Adds rows from the start of the page, none of which ends beyond {@code length}. */
  void scan(Vectors vectors, Page page, byte[] bytes, int length) {
    Previous before = progress.previous;
    if (progress.damaged || before == Previous.TEXT || before == Previous.TEXT_PIECE) {
      return;
    }
    index.build(vectors, bytes, length);
    page.escapes |= index.escapes;
    token = 0;
    valueStart = -1;
    do {
      if (page.rows == page.kinds.length) {
        page.grow();
      }
      walk(page, bytes, index.positions, index.count - ROW_TOKENS);
      settle(page, before);
    } while (page.rows == page.kinds.length
        || (progress.closers[progress.depth] == Nesting.UNKNOWN && scalar.guessContainer()));
    if (progress.depth > 0 && valueStart >= 0 && progress.position - valueStart <= lookback) {
      // It may yet turn out to be text, which the scalar scanner has to judge from its start.
      page.rows = rowsBeforeValue;
      progress.depth = 0;
      settle(page, before);
    }
  }

  private void settle(Page page, Previous before) {
    progress.position = page.length();
    progress.previous = page.rows == 0 ? before : Previous.of(page.kind(page.rows - 1));
  }

  private void walk(Page page, byte[] bytes, int[] tokens, int lastToken) {
    byte[] closers = progress.closers;
    byte[] kinds = page.kinds;
    short[] levels = page.levels;
    int row = page.rows;
    int depth = progress.depth;
    int t = token;
    boolean afterOpener = progress.previous == Previous.OPENER;
    for (; t <= lastToken && row < kinds.length; row++) {
      int closer = closers[depth];
      int next = t;
      int start = tokens[next];
      if (depth == 0) {
        if (!isSurelyJson(bytes[start], bytes[tokens[next + 1]])) {
          break;
        }
        valueStart = start;
        rowsBeforeValue = row;
      } else if (closer == Nesting.UNKNOWN) {
        break;
      } else if (!afterOpener) {
        if (bytes[start] == closer) {
          kinds[row] = (byte) (openerCode(closer) + Kind.OPENER_TO_CLOSER);
          levels[row] = (short) (2 * --depth + 1);
          page.setSpan(row, start, start, start, start + 1);
          t++;
          continue;
        }
        if (bytes[start] != ',') {
          break;
        }
        start = tokens[++next];
      }
      int keyStart = start;
      int keyEnd = start;
      if (closer == '}') {
        if (bytes[start] != '"' || bytes[tokens[next + 1]] != ':') {
          break;
        }
        keyEnd = trim(bytes, tokens[next + 1]);
        next += 2;
        start = tokens[next];
      }
      int c = bytes[start];
      int following = tokens[++next];
      int kind;
      int end;
      levels[row] = (short) (2 * depth);
      afterOpener = false;
      if ((c | 0x20) != '{') {
        end = trim(bytes, following);
        kind = c == '"' ? Kind.STRING_CODE : Atoms.kind(bytes, start, end);
        if (kind == Atoms.INVALID) {
          break;
        }
      } else if (depth == Nesting.MAX_DEPTH) {
        break;
      } else if (bytes[following] == c + 2) {
        kind = openerCode(c + 2) + Kind.OPENER_TO_EMPTY;
        end = following + 1;
        progress.sawSpacedEmpty |= following > start + 1;
        next++;
      } else {
        kind = openerCode(c + 2);
        end = start + 1;
        closers[++depth] = (byte) (c + 2);
        afterOpener = true;
      }
      kinds[row] = (byte) kind;
      page.setSpan(row, keyStart, keyEnd, start, end);
      t = next;
    }
    page.rows = row;
    progress.depth = depth;
    token = t;
  }

  private static boolean isSurelyJson(int first, int second) {
    return first == '{' || (first == '[' && (second == '"' || (second | 0x20) == '{'));
  }

  private static int openerCode(int closer) {
    return closer == '}' ? Kind.OBJECT_CODE : Kind.ARRAY_CODE;
  }

  /** The end of the token before the one at {@code next}: only white space can lie between. */
  private static int trim(byte[] bytes, int next) {
    int end = next;
    while ((bytes[end - 1] & 0xFF) <= ' ') {
      end--;
    }
    return end;
  }
}
