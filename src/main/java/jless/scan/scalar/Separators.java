package jless.scan.scalar;

import jless.scan.page.Boundary.Context;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Quirk;

/** Skips what may stand between top-level values, and keeps track of where the line starts. */
final class Separators {
  private final InputWindow in;
  private final ScanState state;
  private final Gaps gaps;
  private final Wrappers wrappers;
  private final Dialect dialect;
  private final int lookback;

  /** After {@link #skipAll}: whether no value comes before that place on its line. */
  boolean startsLine;

  /**
   * After {@link #skipAll}: where a text row would start, so as to keep its indentation and
   * colours.
   */
  int textStart;

  /** After {@link #skipAll}: the page's quirks, less those of what a text row would keep. */
  int quirksBeforeText;

  Separators(InputWindow in, ScanState state, Gaps gaps, Wrappers wrappers) {
    this.dialect = state.dialect;
    this.lookback = state.lookback;
    this.in = in;
    this.state = state;
    this.gaps = gaps;
    this.wrappers = wrappers;
  }

  /** Skips all the separators after the last row. */
  int skipAll() {
    int p = state.position;
    startsLine = state.previous == Previous.TEXT || state.previous == Previous.NOTHING;
    textStart = p;
    quirksBeforeText = state.quirks;
    for (int next = skipOne(p); next > p; next = skipOne(p)) {
      int c = in.at(p);
      if (Tokens.isLineEnd(c) || c == Dialect.RECORD_SEPARATOR || c == 0 || c == 0xEF) {
        startsLine = true;
        textStart = next;
      } else if (!startsLine && textStart == p && c != Gaps.ESCAPE) {
        textStart = next;
      }
      if (textStart == next) {
        quirksBeforeText = state.quirks;
      }
      if (c == Dialect.RECORD_SEPARATOR) {
        state.context = Context.PLAIN;
      }
      p = next;
    }
    return p;
  }

  /** Skips one separator, if there is one at the position. */
  int skipOne(int p) {
    int c = in.at(p);
    if (Tokens.isWhitespace(c) || (c == Dialect.RECORD_SEPARATOR && state.isLenient())) {
      return p + 1;
    }
    if (c == 0xEF && in.at(p + 1) == 0xBB && in.at(p + 2) == 0xBF) {
      return p + 3; // A byte-order mark. Concatenated files have them between values.
    }
    if (c == 0) {
      return state.allows(Quirk.NULS) ? in.skipNuls(p) : p;
    }
    if (c == '/') {
      boolean takesComments = dialect == Dialect.LENIENT && !state.context.isFragment();
      return takesComments && isLikeComment(p) ? gaps.comment(p, p + lookback) : p;
    }
    if (c < ' ' || c > 127) {
      return gaps.unusualSpace(p);
    }
    return state.context == Context.WRAPPED ? wrappers.closing(p) : p;
  }

  /**
   * Whether a slash between values starts a comment. A text line may also start with a glob or a
   * URL, and reading that as a comment would hide the records after it.
   */
  private boolean isLikeComment(int start) {
    int third = in.at(start + 2);
    if (state.previous != Previous.NOTHING && third > ' ' && third != in.at(start + 1)) {
      return false;
    }
    int p = start + 2;
    for (; in.at(start + 1) == '*' && p < start + lookback && in.at(p) != InputWindow.END; p++) {
      boolean closes = in.at(p) == '*' && in.at(p + 1) == '/';
      if (closes || (Tokens.isLineEnd(in.at(p)) && in.at(p + 1) == '{' && in.at(p + 2) == '"')) {
        return closes;
      }
    }
    return true;
  }
}
