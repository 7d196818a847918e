package jless.scan.scalar;

import jless.scan.page.Boundary;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Nesting;

/** The progress of the scan of a page. The scalar scan and the block scan both advance it. */
public final class ScanState {
  /** The depth at which a chunk's scan starts when it does not know the real one. */
  public static final int GUESSED_DEPTH = 64;

  /** By depth, the closer that each open container needs. The entry for the top level is 0. */
  public final byte[] closers = new byte[Nesting.MAX_DEPTH + 2];

  /**
   * By depth, the closer that a chunk's scan assumed for each {@link Nesting#UNKNOWN} container.
   */
  public final byte[] guesses = new byte[GUESSED_DEPTH + 1];

  /** The end of the last row, counted from the start of the page. */
  public int position;

  public int depth;
  public Previous previous = Previous.NOTHING;
  boolean damaged;

  /** The {@link jless.scan.page.Quirk} bits of the page so far. */
  public int quirks;

  /** Whether an empty container has been seen with something between its brackets. */
  public boolean sawSpacedEmpty;

  public void start(Boundary entry) {
    entry.nesting().copyTo(closers);
    position = 0;
    depth = entry.nesting().depth();
    previous = entry.previous();
    damaged = entry.damaged();
    quirks = 0;
    sawSpacedEmpty = false;
  }

  public Boundary boundary(long pageOffset) {
    return new Boundary(pageOffset + position, Nesting.of(closers, depth), previous, damaged);
  }
}
