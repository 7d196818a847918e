package jless.scan.scalar;

import jless.scan.page.Boundary.Previous;
import jless.scan.page.Fault;
import jless.scan.page.Fault.Severity;
import jless.scan.page.Kind;
import jless.scan.page.PageBuffer;
import jless.scan.page.ScanDiagnostics;
import jless.scan.page.ScanSizes;
import org.jspecify.annotations.Nullable;

/**
 * Scans the top level of the input. It tries each line as JSON, then as a text prefix followed by
 * an object, and otherwise makes it a text row. If an attempt fails within the lookback, its rows
 * are rolled back. The rules are in docs/input.md.
 */
public final class LineScanner {
  private static final int RECORD_SEPARATOR = 0x1E;

  /**
   * After a record that was cut short, the scan fails within this many lines. A value that gets
   * further was laid out over several lines.
   */
  private static final int LINES_TO_GO_WRONG = 3;

  private enum Attempt {
    TAKEN,
    /** A value has a syntax error. */
    BROKEN,
    /** The values were valid, but text follows them on the line. */
    NOT_ALONE
  }

  private final InputWindow in;
  private final ScanState state;
  private final Tokens tokens;
  private final RowScanner rows;
  private final Dialect dialect;
  private final int lookback;

  private long textLines;
  private @Nullable Fault first;
  private @Nullable Fault damage;

  // The state before the current item, which rollBack() restores.
  private int markRows;
  private int markPosition;
  private int markQuirks;
  private Previous markPrevious = Previous.NOTHING;

  public LineScanner(
      Dialect dialect,
      ScanSizes sizes,
      InputWindow in,
      ScanState state,
      Tokens tokens,
      RowScanner rows) {
    this.in = in;
    this.state = state;
    this.tokens = tokens;
    this.rows = rows;
    this.dialect = dialect;
    this.lookback = sizes.lookback();
  }

  public void startPage() {
    textLines = 0;
    first = null;
    damage = null;
  }

  public ScanDiagnostics diagnostics() {
    return new ScanDiagnostics(state.quirks, textLines, first, damage);
  }

  /**
   * Adds the next text line or top-level value. Of a value longer than the lookback it adds only
   * the first rows. Returns false at the end of what has arrived.
   *
   * @param provisional whether to leave the rows of an unfinished first document in the page
   */
  public boolean item(PageBuffer page, boolean provisional) {
    markRows = page.rows;
    markPosition = state.position;
    markQuirks = state.quirks;
    markPrevious = state.previous;
    boolean wasDamaged = state.damaged;
    long textLinesBefore = textLines;
    Fault firstBefore = first;
    Fault damageBefore = damage;
    boolean added = scanItem(page);
    if (!in.isStarved()) {
      return added;
    }
    if (!provisional || markPrevious != Previous.NOTHING || state.depth == 0) {
      rollBack(page);
    }
    state.damaged = wasDamaged;
    textLines = textLinesBefore;
    first = firstBefore;
    damage = damageBefore;
    return false;
  }

  private boolean scanItem(PageBuffer page) {
    int p = state.position;
    boolean afterText = markPrevious == Previous.TEXT;
    if (dialect == Dialect.TEXT) {
      return in.at(p) != InputWindow.END && text(page, p);
    }
    if (markPrevious == Previous.TEXT_PIECE
        || (afterText && (in.at(p) == '\n' || in.at(p) == '\r'))) {
      return text(page, p);
    }
    int lineStart = afterText || markPrevious == Previous.NOTHING ? p : -1;
    for (int next = skipSeparator(p); next > p; next = skipSeparator(p)) {
      boolean indentation = in.at(p) == ' ' || in.at(p) == '\t';
      lineStart = indentation || in.at(p) == '/' ? lineStart : next;
      p = next;
    }
    if (in.at(p) == InputWindow.END) {
      return false;
    }
    markQuirks = state.quirks;
    int textStart = lineStart < 0 ? p : lineStart;
    if (state.damaged) {
      if (dialect == Dialect.STRICT || p != lineStart || "}],\"".indexOf(in.at(p)) >= 0) {
        return text(page, textStart);
      }
      state.damaged = false;
    }
    Attempt attempt = values(page, p, p, p);
    return attempt == Attempt.TAKEN || in.isStarved() || recover(page, attempt, textStart, p);
  }

  /** Skips one thing that may stand between top-level values, if there is one at {@code p}. */
  private int skipSeparator(int p) {
    int c = in.at(p);
    if (Tokens.isWhitespace(c) || (c == RECORD_SEPARATOR && dialect != Dialect.STRICT)) {
      return p + 1;
    }
    if (c == 0xEF && in.at(p + 1) == 0xBB && in.at(p + 2) == 0xBF) {
      return p + 3; // A byte-order mark. Concatenated files have them between values.
    }
    return c == '/' && takesComments() && isLikeComment(p) ? tokens.comment(p, p + lookback) : p;
  }

  /**
   * Whether a slash between values starts a comment. A text line may also start with a glob or a
   * URL, and reading that as a comment would hide the records after it.
   */
  private boolean isLikeComment(int start) {
    int third = in.at(start + 2);
    if (markPrevious != Previous.NOTHING && third > ' ' && third != in.at(start + 1)) {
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

  private boolean takesComments() {
    return dialect == Dialect.LENIENT && !state.damaged;
  }

  /**
   * Adds the value at {@code start}. Unless it is surely JSON, the rest of the line must be values
   * too: {@code 404 not found} is text, not a number and an error.
   */
  private Attempt values(PageBuffer page, int prefixStart, int prefixEnd, int start) {
    boolean prefixed = prefixStart < start;
    boolean sure = !prefixed && isSurelyJson(start);
    if (!rows.value(page, prefixStart, prefixEnd, start)) {
      return Attempt.BROKEN;
    }
    while (state.position - start <= lookback) {
      if (state.depth > 0) {
        if (!rows.member(page)) {
          return Attempt.BROKEN;
        }
        continue;
      }
      int next = sure ? -1 : tokens.skipSpaces(state.position);
      if (sure || Tokens.isLineEnd(in.at(next)) || skipSeparator(next) > next) {
        break;
      }
      if (prefixed || dialect == Dialect.LOG) {
        tokens.fail(next, "the end of the line");
        return Attempt.NOT_ALONE;
      }
      if (!rows.value(page, next, next, next)) {
        return Attempt.NOT_ALONE;
      }
    }
    return Attempt.TAKEN;
  }

  private boolean isSurelyJson(int start) {
    int c = in.at(start);
    return Tokens.isSurelyJsonStart(c, c == '[' ? in.at(tokens.skipWhitespace(start + 1)) : 0);
  }

  /**
   * After a value has failed, decides between a broken document, a record with a prefix and a text
   * line.
   */
  private boolean recover(PageBuffer page, Attempt attempt, int textStart, int start) {
    int lineEnd = lineEnd(start, start + lookback);
    boolean tooDeep = tokens.expected.equals(RowScanner.SHALLOWER);
    boolean laidOut = attempt == Attempt.BROKEN && isLaidOutOverLines(start, lineEnd);
    boolean inside = state.depth > 0 && hasContent(page, start);
    if (!tooDeep && inside && (laidOut || isOneLineDocument(start, lineEnd))) {
      return in.isStarved() || breakOff(page);
    }
    if (in.isStarved()) {
      return false;
    }
    boolean brokenDocument = tooDeep || (laidOut && in.at(tokens.skipWhitespace(start + 1)) == '"');
    boolean cutShort =
        tokens.faultPosition > lineEnd && !brokenDocument && Tokens.isLineEnd(in.at(lineEnd));
    if (cutShort) {
      tokens.fail(lineEnd, "the rest of the value");
    }
    recordFault(
        markRows, tooDeep ? Severity.TOO_DEEP : brokenDocument ? Severity.DAMAGE : Severity.TEXT);
    rollBack(page);
    state.damaged = brokenDocument || dialect == Dialect.STRICT;
    return (!state.damaged && prefixedRecord(page, textStart, start, lineEnd))
        || text(page, textStart);
  }

  /**
   * Whether enough of a broken value was valid to show it as a tree. That rules out {@code
   * [12:00]}.
   */
  private boolean hasContent(PageBuffer page, int start) {
    int gained = page.rows - markRows;
    int next = in.at(tokens.skipWhitespace(state.position));
    return page.kind(markRows).isOpener()
        && (gained > 2
            || (gained == 2 && (isSurelyJson(start) || next == ',' || next == InputWindow.END)));
  }

  /** Whether the broken value was meant to span lines, rather than being a line cut short. */
  private boolean isLaidOutOverLines(int start, int lineEnd) {
    if (tokens.faultPosition <= lineEnd || !Tokens.isLineEnd(in.at(lineEnd))) {
      return false;
    }
    int p = tokens.skipWhitespace(lineEnd);
    if (in.at(p) == InputWindow.END) {
      return false;
    }
    boolean nextMember = in.at(lineEnd - 1) == ',' && in.at(p) == '"';
    if (nextMember || !Tokens.isLineEnd(in.at(p - 1)) || tokens.skipSpaces(start + 1) == lineEnd) {
      return true;
    }
    for (int line = 2; line <= LINES_TO_GO_WRONG; line++) {
      p = lineEnd(tokens.skipWhitespace(p), tokens.faultPosition);
      if (p >= tokens.faultPosition) {
        return false;
      }
    }
    return true;
  }

  /** Whether a broken first line is a document, rather than the first of many records. */
  private boolean isOneLineDocument(int start, int lineEnd) {
    if (markPrevious != Previous.NOTHING || lineEnd >= start + lookback) {
      return markPrevious == Previous.NOTHING;
    }
    int next = in.at(tokens.skipWhitespace(lineEnd));
    return next == InputWindow.END || (next != '{' && tokens.faultPosition <= lineEnd);
  }

  /**
   * Reads the line as a text prefix and an object, if the first object with a quoted key runs to
   * the line's end.
   */
  private boolean prefixedRecord(PageBuffer page, int textStart, int start, int lineEnd) {
    int brace = start;
    while (brace < lineEnd
        && !(in.at(brace) == '{' && in.at(tokens.skipWhitespace(brace + 1)) == '"')) {
      brace = in.at(brace) > 127 ? tokens.character(brace) : brace + 1;
    }
    if (brace == start || brace >= lineEnd || (in.at(start) == '[' && isSurelyJson(start))) {
      return false;
    }
    int prefixEnd = brace;
    while (Tokens.isWhitespace(in.at(prefixEnd - 1))) {
      prefixEnd--;
    }
    Attempt attempt = values(page, textStart, prefixEnd, brace);
    if (attempt == Attempt.TAKEN
        || (attempt == Attempt.BROKEN
            && page.rows > markRows + 1
            && isLaidOutOverLines(brace, lineEnd)
            && breakOff(page))) {
      textLines++;
      return true;
    }
    rollBack(page);
    return false;
  }

  /**
   * Ends a document at the last failure. Its open containers get missing closers, and the rest of
   * it becomes text. Returns false if it needs more input.
   */
  public boolean breakOff(PageBuffer page) {
    int lastValid = page.rows - 1;
    int end = state.position;
    boolean hasRest = in.at(tokens.skipWhitespace(end)) != InputWindow.END;
    if (in.isStarved()) {
      return false;
    }
    boolean tooDeep = tokens.expected.equals(RowScanner.SHALLOWER);
    int shownAt = hasRest ? page.rows + state.depth : lastValid;
    Fault firstBefore = first;
    Fault damageBefore = damage;
    recordFault(shownAt, tooDeep ? Severity.TOO_DEEP : Severity.DAMAGE);
    boolean lineIsDone = in.at(end) == ',' && Tokens.isLineEnd(in.at(end + 1));
    if (in.isStarved()) {
      first = firstBefore;
      damage = damageBefore;
      return false;
    }
    while (state.depth > 0) {
      rows.close(page, end, end);
    }
    state.position += lineIsDone && in.at(end + 1) != InputWindow.END ? 1 : 0;
    state.damaged = true;
    return true;
  }

  /**
   * Adds a text row from {@code start} to the end of the line, or a piece of it if the line is
   * longer than the lookback.
   */
  private boolean text(PageBuffer page, int start) {
    int end = start;
    for (int c = in.at(end); !Tokens.isLineEnd(c) && end - start < lookback; c = in.at(end)) {
      int next = c > 127 ? tokens.character(end) : end + 1;
      end = next == Tokens.FAILED ? end + 1 : next;
    }
    int c = in.at(end);
    Kind kind = Tokens.isLineEnd(c) ? Kind.TEXT : Kind.TEXT_PIECE;
    page.add(kind.ordinal(), 0, start, start, start, end);
    textLines += end > start && state.previous != Previous.TEXT_PIECE ? 1 : 0;
    boolean crlf = c == '\r' && in.at(end + 1) == '\n';
    state.position = end + (crlf ? 2 : c == '\r' || c == '\n' ? 1 : 0);
    state.previous = Previous.of(kind);
    return true;
  }

  private int lineEnd(int from, int limit) {
    int p = from;
    while (p < limit && !Tokens.isLineEnd(in.at(p))) {
      p++;
    }
    return p;
  }

  private void recordFault(int row, Severity severity) {
    boolean firstDamage = damage == null && severity != Severity.TEXT;
    if (first == null || firstDamage) {
      Fault fault = new Fault(in.offset(tokens.faultPosition), row, severity, tokens.problem());
      first = first == null ? fault : first;
      damage = firstDamage ? fault : damage;
    }
  }

  private void rollBack(PageBuffer page) {
    page.rows = markRows;
    state.position = markPosition;
    state.depth = 0;
    state.previous = markPrevious;
    state.quirks = markQuirks;
  }
}
