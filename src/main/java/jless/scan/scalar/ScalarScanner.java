package jless.scan.scalar;

import java.util.List;
import java.util.Map;
import jless.scan.page.Fault;
import jless.scan.page.Nesting;
import jless.scan.page.PageBuffer;
import jless.scan.page.Quirk;
import jless.scan.page.ScanSizes;

/** The scalar scan of one page after another. It is the way into this package. */
public final class ScalarScanner {
  private final InputWindow in;
  private final ScanState state;
  private final Tokens tokens;
  private final RowScanner rows;
  private final FaultLog faults;
  private final LineScanner lines;
  private final CommentFinder commentFinder;
  private final Respeller respeller;

  /** {@code longStrings} is shared by all the scanners of the store, and must be thread-safe. */
  public ScalarScanner(
      ScanSizes sizes, Map<Long, Long> longStrings, InputWindow in, ScanState state) {
    this.in = in;
    this.state = state;
    Gaps gaps = new Gaps(in, state);
    this.tokens = new Tokens(sizes, longStrings, in, state, gaps);
    this.rows = new RowScanner(in, state, gaps, tokens);
    this.faults = new FaultLog(in, tokens);
    this.lines = new LineScanner(in, state, gaps, tokens, rows, faults);
    this.commentFinder = new CommentFinder(in, state, gaps, tokens);
    this.respeller = new Respeller(gaps);
  }

  public void startPage() {
    faults.clear();
    tokens.escapes = 0;
  }

  /**
   * Adds the next row, or at the top level the next value or line. Returns false at the end of what
   * has arrived.
   *
   * @param provisional whether to leave the rows of an unfinished first document in the page
   */
  public boolean advance(PageBuffer page, boolean provisional) {
    if (state.depth == 0) {
      return lines.item(page, provisional);
    }
    if (state.closers[state.depth] == Nesting.UNKNOWN && !rows.guessContainer()) {
      return false;
    }
    int quirks = state.quirks;
    if (rows.member(page)) {
      return true;
    }
    state.quirks = quirks;
    faults.mark();
    if (!in.isStarved() && lines.breakOff(page)) {
      return true;
    }
    faults.rollBack();
    return false;
  }

  /** See {@link RowScanner#guessContainer}. */
  public boolean guessContainer() {
    return rows.guessContainer();
  }

  /** Gives the page its diagnostics, and respells its lenient tokens. */
  public void finishPage(PageBuffer page) {
    page.escapes |= tokens.escapes;
    page.diagnostics = faults.diagnostics(state.quirks);
    boolean hasComments = (state.quirks & Quirk.COMMENTS.bit()) != 0 && page.isWhole();
    List<CommentFinder.FoundComment> comments = hasComments ? commentFinder.find(page) : List.of();
    if (state.sawSpacedEmpty) {
      Respeller.closeUpEmptyContainers(page);
    }
    if ((state.quirks & Quirk.RESPELLED) != 0) {
      respeller.respell(page, comments);
    }
  }

  /**
   * Tries a later line at the top level as far as its object, and changes nothing. Returns where
   * that object starts if the line is a text prefix before it, provided that the object is valid
   * and ends the line. Otherwise it returns -1.
   */
  public int objectAfterPrefix(PageBuffer page, int lineStart) {
    return lines.objectAfterPrefix(page, lineStart);
  }

  /**
   * Records that the next {@code count} lines with an object have a prefix, the first at {@code
   * lineStart}.
   */
  public void recordPrefixes(PageBuffer page, int lineStart, int count) {
    lines.objectAfterPrefix(page, lineStart); // This leaves the failure that makes it a prefix.
    faults.record(page, page.rows, Fault.Severity.TEXT);
    faults.textLines += count;
  }
}
