package jless.scan;

import java.util.Arrays;
import jless.scan.Page.Ending;
import org.jspecify.annotations.Nullable;

/** Makes pages, one at a time. Each thread needs its own. */
public final class PageScanner {
  private enum Purpose {
    ROWS,
    TALLY,
    SHOWING
  }

  private final Scan scan;
  private final Window in;
  private final Progress progress = new Progress();
  private final Tokens tokens;
  private final RowScanner rows;
  private final LineScanner lines;
  private @Nullable BlockScanner blocks;
  private int lastRows;

  /** With {@code randomAccess} it reads a file through its mapping. */
  public PageScanner(Scan scan, boolean randomAccess) {
    this.scan = scan;
    this.in = new Window(scan.store(), scan.geometry(), randomAccess);
    this.tokens = new Tokens(scan, in, progress);
    this.rows = new RowScanner(in, progress, tokens);
    this.lines = new LineScanner(scan, in, progress, tokens, rows);
  }

  /**
   * Fills the page with the rows from {@code entry} to the first boundary that is at least {@code
   * length} bytes on, or to the end of what has arrived.
   */
  public Page scan(Boundary entry, int length, Page page) {
    return scan(entry, length, length, page, Purpose.ROWS);
  }

  /**
   * The next page of a stream. One of the usual length may stop a little short, to spare the scalar
   * scan the last rows. If it is {@code skimming}, a sealed page may have only the tally of its
   * rows.
   */
  Page next(Boundary entry, int length, Page page, boolean skimming) {
    boolean mayEnd = entry.offset() + length >= scan.store().size();
    int enough = length == scan.geometry().pageSize() && !mayEnd ? length - length / 8 : length;
    scan(entry, length, enough, page, skimming && !mayEnd ? Purpose.TALLY : Purpose.ROWS);
    return page.ending == Ending.SEALED || page.isWhole() ? page : scan(entry, length, page);
  }

  /**
   * Like {@link #scan}, but a starved page also has the rows of a first document that is too short
   * yet to be sure of. Such a page is for showing; no scan can go on from its exit.
   */
  public Page scanHopefully(Boundary entry, int length, Page page) {
    return scan(entry, length, length, page, Purpose.SHOWING);
  }

  /** What the scans since {@link #forgetGuesses} took unknown containers for, by depth. */
  byte[] guesses() {
    return progress.guesses.clone();
  }

  /** To be called if the store now holds another text. */
  public void forgetLongStrings() {
    scan.longStrings.clear();
  }

  void forgetGuesses() {
    Arrays.fill(progress.guesses, (byte) 0);
  }

  private Page scan(Boundary entry, int length, int enough, Page page, Purpose purpose) {
    in.open(entry.offset(), length, page.bytes);
    progress.start(entry);
    lines.startPage();
    tokens.escapes = 0;
    page.rows = 0;
    page.escapes = 0;
    page.entry = entry;
    page.bytes = in.bytes;
    page.skimmed = null;
    page.reserve(purpose == Purpose.TALLY ? 0 : lastRows + lastRows / 16);
    if (scan.usesBlocksAt(entry.offset())) {
      if (blocks == null) {
        blocks = new BlockScanner(progress, rows, scan.geometry().lookback());
      }
      blocks.scan(scan.vectors(), page, Math.min(length, in.filled), purpose == Purpose.TALLY);
    }
    boolean more = true;
    // A page that has seen the end runs on to it, so that only the last page depends on the end.
    while (more && (progress.position < enough || in.sawEnd())) {
      more = progress.depth == 0 ? lines.item(page, purpose == Purpose.SHOWING) : member(page);
    }
    page.ending =
        more ? Ending.SEALED : in.isStarved() || !in.sawEnd() ? Ending.STARVED : Ending.FINAL;
    finish(page);
    return page;
  }

  private boolean member(Page page) {
    if (progress.closers[progress.depth] == Nesting.UNKNOWN && !rows.guessContainer()) {
      return false;
    }
    int quirks = progress.quirks;
    if (rows.member(page)) {
      return true;
    }
    progress.quirks = quirks;
    return !in.isStarved() && lines.breakOff(page);
  }

  private void finish(Page page) {
    page.exit = progress.boundary(page.entry.offset());
    page.bytes = in.bytes;
    page.resident = in.filled;
    page.escapes |= tokens.escapes;
    page.findings =
        Findings.NONE.plus(lines.findings(), page.skimmed == null ? 0 : page.skimmed.rows());
    page.sourceStarts = null;
    page.tally = null;
    lastRows = page.rows;
    if (progress.sawSpacedEmpty) {
      Respeller.closeUpEmptyContainers(page);
    }
    if ((progress.quirks & Quirk.RESPELLED) != 0) {
      Respeller.respell(page);
    }
  }
}
