package jless.scan;

import java.util.Arrays;
import jless.scan.block.BlockScanner;
import jless.scan.page.Boundary;
import jless.scan.page.Nesting;
import jless.scan.page.Page.Ending;
import jless.scan.page.PageBuffer;
import jless.scan.page.Quirk;
import jless.scan.page.ScanDiagnostics;
import jless.scan.scalar.InputWindow;
import jless.scan.scalar.LineScanner;
import jless.scan.scalar.Respeller;
import jless.scan.scalar.RowScanner;
import jless.scan.scalar.ScanState;
import jless.scan.scalar.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Scans one page at a time: the bulk of it in blocks, and the rest with the scalar scan. It is not
 * thread-safe.
 */
public final class PageScanner {
  private enum Purpose {
    ROWS,
    TALLY,
    PROVISIONAL
  }

  private final Scan scan;
  private final InputWindow in;
  private final ScanState state = new ScanState();
  private final Tokens tokens;
  private final RowScanner rows;
  private final LineScanner lines;
  private @Nullable BlockScanner blocks;
  private int lastRows;

  /** With {@code randomAccess} it reads a file through its mapping. */
  public PageScanner(Scan scan, boolean randomAccess) {
    this.scan = scan;
    this.in = new InputWindow(scan.store(), scan.sizes(), randomAccess);
    this.tokens = new Tokens(scan.dialect(), scan.sizes(), scan.longStrings, in, state);
    this.rows = new RowScanner(in, state, tokens);
    this.lines = new LineScanner(scan.dialect(), scan.sizes(), in, state, tokens, rows);
  }

  /**
   * Fills the page with the rows from {@code entry} to the first boundary that is at least {@code
   * length} bytes on, or to the end of what has arrived.
   */
  public PageBuffer scan(Boundary entry, int length, PageBuffer page) {
    return scan(entry, length, length, page, Purpose.ROWS);
  }

  /**
   * Scans the next page of a stream. A page of the usual length may end up to an eighth early, so
   * that the scalar scan need not finish what the block scan left. With {@code countOnly}, a sealed
   * page may hold only the tally of its rows.
   */
  PageBuffer next(Boundary entry, int length, PageBuffer page, boolean countOnly) {
    boolean mayEnd = entry.offset() + length >= scan.store().size();
    int enough = length == scan.sizes().pageSize() && !mayEnd ? length - length / 8 : length;
    scan(entry, length, enough, page, countOnly && !mayEnd ? Purpose.TALLY : Purpose.ROWS);
    return page.ending == Ending.SEALED || page.isWhole() ? page : scan(entry, length, page);
  }

  /**
   * Like {@link #scan}, but if the input pauses early in its first value, the page keeps the rows
   * so far, although they may yet turn out to be text. Such a page is only for display: no scan may
   * continue from its exit.
   */
  public PageBuffer scanHopefully(Boundary entry, int length, PageBuffer page) {
    return scan(entry, length, length, page, Purpose.PROVISIONAL);
  }

  /**
   * By depth, the closers that the scans since {@link #forgetGuesses} assumed for unknown
   * containers.
   */
  byte[] guesses() {
    return state.guesses.clone();
  }

  /** Drops what is known about long strings. Call it when the store's content has been replaced. */
  public void forgetLongStrings() {
    scan.longStrings.clear();
  }

  void forgetGuesses() {
    Arrays.fill(state.guesses, (byte) 0);
  }

  private PageBuffer scan(
      Boundary entry, int length, int enough, PageBuffer page, Purpose purpose) {
    in.open(entry.offset(), length, page.bytes);
    state.start(entry);
    lines.startPage();
    tokens.escapes = 0;
    page.rows = 0;
    page.escapes = 0;
    page.entry = entry;
    page.bytes = in.bytes;
    page.counted = null;
    page.reserve(purpose == Purpose.TALLY ? 0 : lastRows + lastRows / 16);
    if (scan.usesBlocksAt(entry.offset())) {
      if (blocks == null) {
        blocks = new BlockScanner(state, rows, scan.sizes().lookback());
      }
      blocks.scan(scan.vectors(), page, Math.min(length, in.filled), purpose == Purpose.TALLY);
    }
    boolean more = true;
    // A page that has seen the end runs on to it, so that only the last page depends on the end.
    while (more && (state.position < enough || in.sawEnd())) {
      more = state.depth == 0 ? lines.item(page, purpose == Purpose.PROVISIONAL) : member(page);
    }
    page.ending =
        more ? Ending.SEALED : in.isStarved() || !in.sawEnd() ? Ending.STARVED : Ending.FINAL;
    finish(page);
    return page;
  }

  /**
   * Adds the next row of the open container, or ends the document at a syntax error. Returns false
   * if it needs more input.
   */
  private boolean member(PageBuffer page) {
    if (state.closers[state.depth] == Nesting.UNKNOWN && !rows.guessContainer()) {
      return false;
    }
    int quirks = state.quirks;
    if (rows.member(page)) {
      return true;
    }
    state.quirks = quirks;
    return !in.isStarved() && lines.breakOff(page);
  }

  private void finish(PageBuffer page) {
    page.exit = state.boundary(page.entry.offset());
    page.bytes = in.bytes;
    page.resident = in.filled;
    page.escapes |= tokens.escapes;
    page.diagnostics =
        ScanDiagnostics.NONE.plus(
            lines.diagnostics(), page.counted == null ? 0 : page.counted.rows());
    page.sourceStarts = null;
    page.loaded = null;
    lastRows = page.rows;
    if (state.sawSpacedEmpty) {
      Respeller.closeUpEmptyContainers(page);
    }
    if ((state.quirks & Quirk.RESPELLED) != 0) {
      Respeller.respell(page);
    }
  }
}
