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
 * The top level of the input, where values, text lines and records with a text prefix take turns.
 * Each is tried in that order, and a value that fails while it is still short is taken back. The
 * rules are in docs/input.md.
 */
public final class LineScanner {
  private static final int RECORD_SEPARATOR = 0x1E;

  /** A line that is cut short goes wrong within this many lines; a document need not. */
  private static final int LINES_TO_GO_WRONG = 3;

  private enum Attempt {
    TAKEN,
    /** A value went wrong inside. */
    BROKEN,
    /** The values were sound, but text follows them on the line. */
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

  // The state before the present item.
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
   * Adds the next value, or as much of it as settles that it is one, or the next text line. Returns
   * false at the end of what has arrived.
   *
   * @param hopeful whether to leave the rows of an unfinished first document in the page
   */
  public boolean item(PageBuffer page, boolean hopeful) {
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
    if (!hopeful || markPrevious != Previous.NOTHING || state.depth == 0) {
      takeBack(page);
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
    for (int next = skipFiller(p); next > p; next = skipFiller(p)) {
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

  /** Passes one thing that may stand between values, if there is one. */
  private int skipFiller(int p) {
    int c = in.at(p);
    if (Tokens.isWhitespace(c) || (c == RECORD_SEPARATOR && dialect != Dialect.STRICT)) {
      return p + 1;
    }
    if (c == 0xEF && in.at(p + 1) == 0xBB && in.at(p + 2) == 0xBF) {
      return p + 3; // A byte-order mark; joining files puts them anywhere.
    }
    return c == '/' && takesComments() && isLikeComment(p) ? tokens.comment(p, p + lookback) : p;
  }

  /** Among records, a line may as well start with a glob or a URL, and must not swallow any. */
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

  /** Adds the value at {@code start}, and those after it on the line if it could be prose. */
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
      if (sure || Tokens.isLineEnd(in.at(next)) || skipFiller(next) > next) {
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
    return Tokens.startsSurely(c, c == '[' ? in.at(tokens.skipWhitespace(start + 1)) : 0);
  }

  /** Decides what a line is, once it has failed as JSON. */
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
    boolean wreck = tooDeep || (laidOut && in.at(tokens.skipWhitespace(start + 1)) == '"');
    boolean cutShort = tokens.faultPosition > lineEnd && !wreck && Tokens.isLineEnd(in.at(lineEnd));
    if (cutShort) {
      tokens.fail(lineEnd, "the rest of the value");
    }
    note(markRows, tooDeep ? Severity.TOO_DEEP : wreck ? Severity.DAMAGE : Severity.TEXT);
    takeBack(page);
    state.damaged = wreck || dialect == Dialect.STRICT;
    return (!state.damaged && prefixedRecord(page, textStart, start, lineEnd))
        || text(page, textStart);
  }

  /** Whether enough of a broken value was sound to be worth a tree; not so {@code [12:00]}. */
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

  /** Takes the line as text followed by an object, if its first likely object ends it. */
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
    takeBack(page);
    return false;
  }

  /** Ends a document at the last failure: its containers are closed, and its rest is text. */
  public boolean breakOff(PageBuffer page) {
    int lastSound = page.rows - 1;
    int end = state.position;
    boolean hasRest = in.at(tokens.skipWhitespace(end)) != InputWindow.END;
    if (in.isStarved()) {
      return false;
    }
    boolean tooDeep = tokens.expected.equals(RowScanner.SHALLOWER);
    int shownAt = hasRest ? page.rows + state.depth : lastSound;
    Fault firstBefore = first;
    Fault damageBefore = damage;
    note(shownAt, tooDeep ? Severity.TOO_DEEP : Severity.DAMAGE);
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

  private void note(int row, Severity severity) {
    boolean firstDamage = damage == null && severity != Severity.TEXT;
    if (first == null || firstDamage) {
      Fault fault = new Fault(in.offset(tokens.faultPosition), row, severity, tokens.problem());
      first = first == null ? fault : first;
      damage = firstDamage ? fault : damage;
    }
  }

  private void takeBack(PageBuffer page) {
    page.rows = markRows;
    state.position = markPosition;
    state.depth = 0;
    state.previous = markPrevious;
    state.quirks = markQuirks;
  }
}
