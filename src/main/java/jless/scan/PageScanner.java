package jless.scan;

import java.util.Arrays;
import java.util.List;
import jless.scan.block.BlockScanner;
import jless.scan.page.Boundary;
import jless.scan.page.Page.Ending;
import jless.scan.page.PageBuffer;
import jless.scan.page.RawFinder;
import jless.scan.scalar.InputWindow;
import jless.scan.scalar.ScalarScanner;
import jless.scan.scalar.ScanState;
import org.jspecify.annotations.Nullable;

/**
 * Scans one page at a time: runs of plain JSON in blocks, and what lies between them with the
 * scalar scan. It is not thread-safe.
 */
public final class PageScanner {
  private enum Purpose {
    ROWS,
    TALLY,
    PROVISIONAL
  }

  /** The most bytes that the scalar scan takes before the block scan is tried again. */
  private static final int MAX_PAUSE = 4096;

  private final Scan scan;
  private final InputWindow in;
  private final ScanState state;
  private final ScalarScanner scalar;
  private @Nullable BlockScanner blocks;
  private @Nullable RawFinder sieve;
  private int lastRows;

  /** With {@code randomAccess} it reads a file through its mapping. */
  public PageScanner(Scan scan, boolean randomAccess) {
    this.scan = scan;
    this.in = new InputWindow(scan.store(), scan.sizes(), randomAccess);
    this.state = new ScanState(scan.dialect(), scan.sizes().lookback());
    this.scalar = new ScalarScanner(scan.sizes(), scan.longStrings, in, state);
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

  private PageBuffer scan(Boundary from, int length, int enough, PageBuffer page, Purpose purpose) {
    Boundary entry = from.previous() == Boundary.Previous.NOTHING ? from.at(scan.start()) : from;
    in.open(entry.offset(), length, page.bytes);
    state.start(entry);
    state.converted = scan.store().isConverted();
    scalar.startPage();
    page.rows = 0;
    page.knownResident = false;
    page.escapes = 0;
    page.entry = entry;
    page.bytes = in.bytes;
    page.counted = null;

    page.comments = List.of();
    page.reserve(purpose == Purpose.TALLY ? 0 : lastRows + lastRows / 16);
    // The block scan would take a line of broken YAML for a record with a prefix.
    BlockScanner runs = scan.usesBlocksAt(entry) && !state.converted ? blocks() : null;
    if (runs != null) {
      if (sieve == null) {
        sieve = scan.newSieve();
      }
      runs.startPage(page, length, sieve, scan.projection());
    }
    boolean more = true;
    int nextTry = 0;
    int pause = 0;
    // A page that has seen the end runs on to it, so that only the last page depends on the end.
    while (more && (state.position < enough || in.sawEnd())) {
      if (runs != null && state.position >= nextTry && !in.sawEnd()) {
        boolean found = runs.scanRun(page, purpose == Purpose.TALLY);
        // Where nothing is plain JSON, such as in JSON5, ever fewer runs are looked for.
        nextTry = state.position + 1 + (found ? 0 : pause);
        pause = found ? 0 : Math.min(2 * pause + 1, MAX_PAUSE);
      } else {
        more = scalar.advance(page, purpose == Purpose.PROVISIONAL);
      }
    }
    page.ending =
        more ? Ending.SEALED : in.isStarved() || !in.sawEnd() ? Ending.STARVED : Ending.FINAL;
    finish(page);
    return page;
  }

  private BlockScanner blocks() {
    if (blocks == null) {
      blocks = new BlockScanner(in, state, scalar);
    }
    return blocks;
  }

  private void finish(PageBuffer page) {
    page.exit = state.boundary(page.entry.offset());
    page.bytes = in.bytes;
    page.resident = in.filled;

    page.forgetSourceSpans();
    page.loaded = null;
    lastRows = page.rows;
    scalar.finishPage(page);
    page.knownResident = page.isResident();
  }
}
