package jless.scan.scalar;

import jless.scan.page.Boundary.Context;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.PageBuffer;

/**
 * The ways to try a line as JSON. Each adds rows as it goes, which {@link #rollBack} removes if it
 * fails.
 */
final class Attempts {
  /** How an attempt ended. */
  enum Attempt {
    TAKEN,
    /** A value has a syntax error. */
    BROKEN,
    /** The values were valid, but what follows them shows that they are part of something else. */
    NOT_ALONE,
    /** Nothing on the line looks like the thing to be tried. */
    NONE
  }

  private final Dialect dialect;
  private final int lookback;
  private final InputWindow in;
  private final ScanState state;
  private final Gaps gaps;
  private final Tokens tokens;
  private final RowScanner rows;
  private final RawLines lines;
  private final Fragments fragments;
  private final Separators separators;

  // The state before the current line, which rollBack() restores.
  int markRows;
  int markQuirks;
  Context markContext = Context.PLAIN;
  private int markPosition;
  private Previous markPrevious = Previous.NOTHING;

  Attempts(
      InputWindow in,
      ScanState state,
      Gaps gaps,
      Tokens tokens,
      RowScanner rows,
      RawLines lines,
      Fragments fragments,
      Separators separators) {
    this.dialect = state.dialect;
    this.lookback = state.lookback;
    this.in = in;
    this.state = state;
    this.gaps = gaps;
    this.tokens = tokens;
    this.rows = rows;
    this.lines = lines;
    this.fragments = fragments;
    this.separators = separators;
  }

  void mark(PageBuffer page) {
    markRows = page.rows;
    markPosition = state.position;
    markQuirks = state.quirks;
    markPrevious = state.previous;
    markContext = state.context;
  }

  void rollBack(PageBuffer page) {
    page.rows = markRows;
    state.position = markPosition;
    state.depth = 0;
    state.previous = markPrevious;
    state.quirks = markQuirks;
    state.context = markContext;
  }

  /** Whether the current line is the first thing in the input. */
  boolean isFirst() {
    return markPrevious == Previous.NOTHING;
  }

  /**
   * Adds the value at {@code start}, or its rows within the lookback. Returns false if it is
   * broken.
   */
  boolean value(PageBuffer page, int prefixStart, int prefixEnd, int start) {
    return rows.value(page, prefixStart, prefixEnd, start) && members(page, start + lookback);
  }

  private boolean members(PageBuffer page, int limit) {
    while (state.depth > 0 && state.position <= limit) {
      if (!rows.member(page)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Adds the value at {@code start}. Unless it is surely JSON, the rest of the line must be values
   * too: {@code 404 not found} is text, not a number and an error.
   */
  Attempt values(PageBuffer page, int prefixStart, int prefixEnd, int start) {
    boolean prefixed = prefixStart < start;
    boolean sure = !prefixed && isSurelyJson(start);
    int lenientScalars = rows.lenientScalars();
    if (!value(page, prefixStart, prefixEnd, start)) {
      return Attempt.BROKEN;
    }
    while (!sure && state.position - start <= lookback) {
      int next = gaps.skipBlankInLine(state.position);
      if (in.at(state.position) == Dialect.RECORD_SEPARATOR
          && Tokens.isDigit(in.at(state.position - 1))) {
        // RFC 7464 ends each value with a line feed, so this number has lost its last digits.
        tokens.fail(next, "the rest of the value");
        return Attempt.NOT_ALONE;
      }
      if (Tokens.isLineEnd(in.at(next)) || separators.skipOne(next) > next) {
        break;
      }
      // A tag such as [007] or [None] starts many a line of text.
      if (prefixed || dialect == Dialect.LOG || rows.lenientScalars() != lenientScalars) {
        tokens.fail(next, "the end of the line");
        return Attempt.NOT_ALONE;
      }
      if (!rows.value(page, next, next, next)) {
        return Attempt.NOT_ALONE;
      }
      if (!members(page, start + lookback)) {
        return Attempt.BROKEN;
      }
    }
    return Attempt.TAKEN;
  }

  /** Tries the line as a text prefix and an object, which must run to the line's end. */
  Attempt prefixedRecord(PageBuffer page, int start) {
    rollBack(page);
    int textStart = separators.textStart;
    int brace = objectAfterText(start);
    if (brace < 0) {
      return Attempt.NONE;
    }
    int prefixEnd = brace;
    while (Tokens.isWhitespace(in.at(prefixEnd - 1))) {
      prefixEnd--;
    }
    Attempt attempt = values(page, textStart, prefixEnd, brace);
    if (attempt == Attempt.TAKEN && !leavesFragment()) {
      return Attempt.NOT_ALONE;
    }

    return attempt;
  }

  /** Whether the value that was just added is a record. If so, that ends any fragment before it. */
  boolean leavesFragment() {
    if (markContext.isFragment()
        && !fragments.isRecord(markContext, state.depth > 0 ? -1 : state.position)) {
      return false;
    }
    state.context = Context.PLAIN;
    return true;
  }

  /**
   * Whether enough of a broken value was valid to show it as a tree. That rules out {@code
   * [12:00]}.
   */
  boolean hasContent(PageBuffer page, int start) {
    int gained = page.rows - markRows;
    int next = in.at(gaps.skipBlank(state.position));
    return page.kind(markRows).isOpener()
        && (gained > 2
            || (gained == 2 && (isSurelyJson(start) || next == ',' || next == InputWindow.END)));
  }

  private boolean isSurelyJson(int start) {
    int c = in.at(start);
    return Tokens.isSurelyJsonStart(c, c == '[' ? in.at(gaps.skipBlank(start + 1)) : 0);
  }

  /**
   * The first object on the line that has a quoted key, if what comes before it can be a prefix; or
   * -1.
   */
  int objectAfterText(int start) {
    int brace = start;
    for (int c = in.at(brace);
        c != '{' || in.at(gaps.skipBlank(brace + 1)) != '"';
        c = in.at(brace)) {
      if (lines.isEnd(brace) || brace - start >= lookback) {
        return -1;
      }
      brace = c > 127 ? tokens.character(brace) : in.skipToBrace(brace + 1, start + lookback);
      if (brace < 0) {
        return -1; // Strict input has no other reading for bytes that are not UTF-8.
      }
    }
    boolean inArray = in.at(start) == '[' && isSurelyJson(start);
    return brace == start
            || inArray
            || fragments.continuesInto(markContext, separators.textStart, start, brace)
        ? -1
        : brace;
  }
}
