package jless.scan.scalar;

import jless.scan.page.Boundary.Context;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Fault.Severity;
import jless.scan.page.Kind;
import jless.scan.page.Nesting;
import jless.scan.page.PageBuffer;
import jless.scan.page.Quirk;
import jless.scan.scalar.Attempts.Attempt;
import jless.source.yaml.Markup;

/**
 * Scans the top level of the input. It tries each line as JSON, then as a text prefix followed by
 * an object, and otherwise makes it a text row. If an attempt fails within the lookback, its rows
 * are rolled back. The rules are in docs/input.md.
 */
final class LineScanner {

  private final InputWindow in;
  private final ScanState state;
  private final Gaps gaps;
  private final Tokens tokens;
  private final RowScanner rows;
  private final FaultLog faults;
  private final RawLines lines;
  private final Fragments fragments;
  private final Wrappers wrappers;
  private final HttpHeaders headers;
  private final Separators separators;
  private final Attempts attempts;
  private final Dialect dialect;
  private final int lookback;

  LineScanner(
      InputWindow in, ScanState state, Gaps gaps, Tokens tokens, RowScanner rows, FaultLog faults) {
    this.dialect = state.dialect;
    this.lookback = state.lookback;
    this.in = in;
    this.state = state;
    this.gaps = gaps;
    this.tokens = tokens;
    this.rows = rows;
    this.faults = faults;
    this.lines = new RawLines(dialect, in, gaps);
    this.fragments = new Fragments(in, gaps, lines);
    this.headers = new HttpHeaders(in);
    this.wrappers = new Wrappers(in, gaps, lines);
    this.separators = new Separators(in, state, gaps, wrappers);
    this.attempts = new Attempts(in, state, gaps, tokens, rows, lines, fragments, separators);
  }

  /**
   * Adds the next text line or top-level value. Of a value longer than the lookback it adds only
   * the first rows. Returns false at the end of what has arrived.
   *
   * @param provisional whether to leave the rows of an unfinished first document in the page
   */
  boolean item(PageBuffer page, boolean provisional) {
    attempts.mark(page);
    faults.mark();
    Context context = state.context;
    boolean added = scanItem(page);
    if (!in.isStarved()) {
      return added;
    }
    if (!provisional || !attempts.isFirst() || state.depth == 0) {
      attempts.rollBack(page);
    }
    state.context = context;
    faults.rollBack();
    return false;
  }

  /** See {@link ScalarScanner#objectAfterPrefix}. */
  int objectAfterPrefix(PageBuffer page, int lineStart) {
    if (dialect == Dialect.STRICT) {
      return -1;
    }
    boolean sawEnd = in.sawEnd();
    int quirks = state.quirks;
    attempts.mark(page);
    state.position = lineStart;
    state.previous = Previous.TEXT;
    int start = separators.skipAll();
    boolean fails =
        separators.textStart == lineStart
            && attempts.values(page, start, start, start) != Attempt.TAKEN;
    state.quirks = quirks;
    int object = fails ? attempts.objectAfterText(start) : -1;
    boolean simple =
        object >= tokens.faultPosition
            && object - start < Nesting.MAX_DEPTH
            && state.quirks == quirks;
    attempts.rollBack(page);
    in.restoreSawEnd(sawEnd);
    return simple ? object : -1;
  }

  private boolean scanItem(PageBuffer page) {
    int position = state.position;
    if (dialect == Dialect.TEXT) {
      return in.at(position) != InputWindow.END && text(page, position, false);
    }
    if (state.converted && state.previous != Previous.TEXT_PIECE) {
      return convertedItem(page);
    }
    if (state.previous == Previous.TEXT_PIECE
        || (state.previous == Previous.TEXT
            && (in.at(position) == '\n' || in.at(position) == '\r'))) {
      return text(page, position, false);
    }
    int start = separators.skipAll();
    if (in.at(start) == InputWindow.END) {
      return false;
    }
    if (start - position > lookback
        && in.at(start - 1) == 0
        && (page.rows > 0 || !page.isWhole())) {
      // Stopping here lets the page end, so that the NULs do not lie between two of its rows.
      state.position = start - 1;
      return true;
    }
    if (state.context == Context.HEADERS) {
      if (headers.isHeader(start)) {
        return text(page, separators.textStart, false);
      }
      state.context = Context.PLAIN;
    }
    attempts.markQuirks = separators.quirksBeforeText;
    attempts.markContext = state.context;
    if (attempts.markContext.isFragment()) {
      return lineInFragment(page, start);
    }
    int quirks = state.quirks;
    if (attempts.isFirst() && dialect == Dialect.LENIENT && (in.at(start) | 0x20) != '{') {
      if (wrappedValue(page, start) || soleScalar(page, start)) {
        return true;
      }
      attempts.rollBack(page);
      state.quirks = quirks;
    }
    Attempt attempt = attempts.values(page, start, start, start);
    return attempt == Attempt.TAKEN || in.isStarved() || recover(page, attempt, start);
  }

  /** Adds the first row of a converted YAML document, or a line of a broken one. */
  private boolean convertedItem(PageBuffer page) {
    state.context = Context.PLAIN;
    int start = gaps.skip(state.position);
    if (in.at(start) == InputWindow.END) {
      return false;
    }
    if (in.at(start) == Markup.ERROR) {
      state.quirks |= Quirk.COMMENTS.bit(); // The message is shown as one.
      tokens.fail(start, "a value");
      faults.record(page, page.rows, Severity.DAMAGE);
      start = tokens.endOfYamlError(start);
    }
    return in.at(start) == Markup.TEXT
        ? text(page, start + 1, false)
        : rows.value(page, start, start, start) || text(page, start, false);
  }

  /**
   * Adds a line that follows part of a broken value. It is text unless it is clearly a new record.
   */
  private boolean lineInFragment(PageBuffer page, int start) {
    int textStart = separators.textStart;
    if (dialect != Dialect.STRICT
        && separators.startsLine
        && fragments.mayHoldRecord(attempts.markContext, start)) {
      Attempt attempt =
          lines.isIndented(textStart) ? Attempt.NONE : attempts.values(page, start, start, start);
      if (attempt == Attempt.BROKEN && attempts.markContext == Context.AFTER_FRAGMENT) {
        return in.isStarved() || recover(page, attempt, start);
      }
      if (attempt == Attempt.TAKEN && attempts.leavesFragment()) {
        return true;
      }
      if (attempt != Attempt.TAKEN && attempts.prefixedRecord(page, start) == Attempt.TAKEN) {
        faults.textLines++;
        return true;
      }
    }
    attempts.rollBack(page);
    return text(page, textStart, false);
  }

  /** Adds the value in a wrapper, if one starts the input. Returns false if there is none. */
  private boolean wrappedValue(PageBuffer page, int start) {
    Wrappers.Opening opening = wrappers.opening(start);
    if (opening == null) {
      return false;
    }
    int value = opening.value();
    state.quirks |= Quirk.WRAPPER.bit();
    state.context = Context.WRAPPED;
    if (attempts.value(page, value, value, value)) {
      return state.depth > 0 || wrappers.isClosed(opening, state.position);
    }
    int lineEnd = lines.end(value, value + lookback);
    boolean document =
        opening.certain()
            || tokens.faultPosition > lineEnd
            || lines.nextByte(lineEnd) == InputWindow.END;
    return document && (in.isStarved() || recover(page, Attempt.BROKEN, value));
  }

  /**
   * Adds a lenient scalar that is the whole input, as JSON5 allows. Among other lines it is text.
   */
  private boolean soleScalar(PageBuffer page, int start) {
    attempts.rollBack(page);
    if (state.lenientScalarsAtTopLevel || rows.value(page, start, start, start)) {
      return false;
    }
    state.lenientScalarsAtTopLevel = true;
    boolean taken = rows.value(page, start, start, start);
    state.lenientScalarsAtTopLevel = false;
    return taken && in.at(gaps.skip(state.position)) == InputWindow.END;
  }

  /**
   * After a value has failed, decides between a broken document, a record with a prefix and a text
   * line.
   */
  private boolean recover(PageBuffer page, Attempt attempt, int start) {
    int lineEnd = lines.end(start, start + lookback);
    int fault = tokens.faultPosition;
    boolean tooDeep = tokens.expected.equals(RowScanner.SHALLOWER);
    boolean laidOut =
        attempt == Attempt.BROKEN && lines.isLaidOut(start, lineEnd, fault, attempts.isFirst());
    boolean inside = state.depth > 0 && attempts.hasContent(page, start);
    if (!tooDeep && inside && (laidOut || isOneLineDocument(start, lineEnd))) {
      breakOff(page);
    } else if (tooDeep || dialect == Dialect.STRICT || laidOut) {
      blameCutLine(attempt == Attempt.BROKEN && !laidOut && !tooDeep, lineEnd);
      int second = gaps.skipBlank(start + 1);
      boolean document =
          laidOut && (in.at(second) == '"' || (attempts.isFirst() && fault > second));
      faults.record(
          page,
          attempts.markRows,
          tooDeep ? Severity.TOO_DEEP : document ? Severity.DAMAGE : Severity.TEXT);
      attempts.rollBack(page);
      state.context = Context.IN_FRAGMENT;
      text(page, separators.textStart, false);
    } else {
      return prefixedRecordOrText(page, attempt, start, lineEnd);
    }
    if (laidOut
        && attempts.isFirst()
        && dialect == Dialect.LENIENT
        && isUnindentedArray(start, lineEnd)) {
      state.context = Context.BROKEN_ARRAY;
    }
    return true;
  }

  private boolean prefixedRecordOrText(PageBuffer page, Attempt asJson, int start, int lineEnd) {
    int fault = tokens.faultPosition;
    String expected = tokens.expected;
    Attempt asRecord = attempts.prefixedRecord(page, start);
    boolean laidOut =
        asRecord == Attempt.BROKEN
            && page.rows > attempts.markRows
            && lines.isLaidOut(page.start(attempts.markRows), lineEnd, tokens.faultPosition, false);
    if (laidOut && page.rows > attempts.markRows + 1) {
      faults.textLines++;
      return breakOff(page);
    }
    if (asRecord != Attempt.BROKEN) {
      tokens.fail(
          fault, expected); // Unless the object has a fault of its own, the text is to blame.
    }
    if (asRecord == Attempt.TAKEN) {
      faults.textLines++;
      faults.record(page, attempts.markRows, Severity.TEXT);
      return true;
    }
    boolean broken =
        asRecord == Attempt.BROKEN || (asRecord == Attempt.NONE && asJson == Attempt.BROKEN);

    boolean cutShort = blameCutLine(broken && !laidOut, lineEnd);
    faults.record(page, attempts.markRows, Severity.TEXT);
    attempts.rollBack(page);
    return text(page, separators.textStart, cutShort);
  }

  /**
   * Whether a one-line value was valid as far as its line goes. If the scan only failed on a later
   * line, the fault is moved back to the end of this one.
   */
  private boolean blameCutLine(boolean brokenOnOneLine, int lineEnd) {
    boolean cutShort = brokenOnOneLine && tokens.faultPosition >= lineEnd && lines.isEnd(lineEnd);
    if (cutShort && tokens.faultPosition > lineEnd) {
      tokens.fail(lineEnd, "the rest of the value");
    }
    return cutShort;
  }

  /** Whether a broken first line is a document, rather than the first of many records. */
  private boolean isOneLineDocument(int start, int lineEnd) {
    if (!attempts.isFirst() || lineEnd >= start + lookback) {
      return attempts.isFirst();
    }
    int next = lines.nextByte(lineEnd);
    return next == InputWindow.END || (next != '{' && tokens.faultPosition <= lineEnd);
  }

  private boolean isUnindentedArray(int start, int lineEnd) {
    return in.at(start) == '['
        && lines.isBlankFrom(start + 1)
        && !lines.isIndented(lines.lineStart(gaps.skipBlank(lineEnd)));
  }

  /**
   * Ends a document at the last failure. Its open containers get missing closers, and the rest of
   * it becomes text. Returns false if it needs more input.
   */
  boolean breakOff(PageBuffer page) {
    int end = state.position;
    boolean hasRest = in.at(gaps.skipBlank(end)) != InputWindow.END;
    boolean lineIsDone =
        in.at(end) == ',' && in.at(end + 1) != InputWindow.END && Tokens.isLineEnd(in.at(end + 1));
    int rest = lineIsDone ? end + 1 : end;
    Context context = fragments.afterBreak(rest, state.closers[state.depth]);
    boolean tooDeep = tokens.expected.equals(RowScanner.SHALLOWER);
    faults.record(
        page,
        hasRest ? page.rows + state.depth : page.rows - 1,
        tooDeep ? Severity.TOO_DEEP : Severity.DAMAGE);
    if (in.isStarved()) {
      return false;
    }
    while (state.depth > 0) {
      rows.close(page, end, end);
    }
    state.position = rest;
    state.context = context;
    return true;
  }

  /**
   * Adds a text row from {@code start} to the end of the line, or a piece of it if the line is
   * longer than the lookback.
   *
   * @param cutShort whether the line is a record that was cut short
   */
  private boolean text(PageBuffer page, int start, boolean cutShort) {
    int limit = start + lookback;
    int end = start;
    while (end < limit && !isTextEnd(end)) {
      int next = in.at(end) > 127 ? tokens.character(end) : Math.min(limit, in.skipPlain(end + 1));
      end = next == Tokens.FAILED ? end + 1 : next;
    }
    Kind kind = isTextEnd(end) ? Kind.TEXT : Kind.TEXT_PIECE;
    page.add(kind.ordinal(), 0, start, start, start, end);
    faults.textLines += end > start && state.previous != Previous.TEXT_PIECE ? 1 : 0;
    if (dialect != Dialect.TEXT && !state.converted) {
      int first = gaps.skipColors(start);
      boolean inHeaders =
          headers.isStatusLine(first) || (state.context == Context.HEADERS && end > first);
      state.context =
          inHeaders
              ? Context.HEADERS
              : fragments.afterText(state.context, start, end, cutShort, attempts.isFirst());
    }
    int c = in.at(end);
    boolean crlf = c == '\r' && in.at(end + 1) == '\n';
    state.position = end + (crlf ? 2 : c == '\r' || c == '\n' ? 1 : 0);
    state.previous = Previous.of(kind);
    return true;
  }

  private boolean isTextEnd(int position) {
    return state.converted ? Tokens.isLineEnd(in.at(position)) : lines.isEnd(position);
  }
}
