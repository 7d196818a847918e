package jless.scan;

import java.util.Arrays;
import jless.scan.Page.Ending;

/** Makes pages, one at a time. Each thread needs its own. */
public final class PageScanner {
  private final Scan scan;
  private final Window in;
  private final Progress progress = new Progress();
  private final Tokens tokens;
  private final RowScanner rows;
  private final LineScanner lines;
  private final VectorScanner vectorScanner;
  private int lastRows;

  /** With {@code randomAccess} it reads a file through its mapping. */
  public PageScanner(Scan scan, boolean randomAccess) {
    this.scan = scan;
    this.in = new Window(scan.store(), scan.geometry(), randomAccess);
    this.tokens = new Tokens(scan, in, progress);
    this.rows = new RowScanner(in, progress, tokens);
    this.lines = new LineScanner(scan, in, progress, tokens, rows);
    this.vectorScanner = new VectorScanner(progress, rows, scan.geometry().lookback());
  }

  /**
   * Fills the page with the rows from {@code entry} to the first boundary that is at least {@code
   * length} bytes on, or to the end of what has arrived.
   */
  public Page scan(Boundary entry, int length, Page page) {
    scanAsFarAsSure(entry, length, page, false);
    return page;
  }

  /**
   * Like {@link #scan}, but a starved page also has the rows of a first document that is too short
   * yet to be sure of. Such a page is for showing; no scan can go on from its exit.
   */
  public Page scanHopefully(Boundary entry, int length, Page page) {
    scanAsFarAsSure(entry, length, page, true);
    return page;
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

  private void scanAsFarAsSure(Boundary entry, int length, Page page, boolean hopeful) {
    in.open(entry.offset(), length, page.bytes);
    progress.start(entry);
    lines.startPage();
    tokens.escapes = 0;
    page.rows = 0;
    page.escapes = 0;
    page.reserve(lastRows + lastRows / 16);
    Vectors vectors = scan.vectors();
    if (vectors != null && scan.dialect() != Dialect.TEXT) {
      vectorScanner.scan(vectors, page, in.bytes, Math.min(length, in.filled));
    }
    boolean more = true;
    // A page that has seen the end runs on to it, so that only the last page depends on the end.
    while (more && (progress.position < length || in.sawEnd())) {
      more = progress.depth == 0 ? lines.item(page, hopeful) : member(page);
    }
    page.ending =
        more ? Ending.SEALED : in.isStarved() || !in.sawEnd() ? Ending.STARVED : Ending.FINAL;
    finish(page, entry);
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

  private void finish(Page page, Boundary entry) {
    page.entry = entry;
    page.exit = progress.boundary(entry.offset());
    page.bytes = in.bytes;
    page.resident = in.filled;
    page.escapes |= tokens.escapes;
    page.findings = lines.findings();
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
