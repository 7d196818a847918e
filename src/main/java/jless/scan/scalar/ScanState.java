package jless.scan.scalar;

import jless.scan.page.Boundary;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Nesting;

/** How far the scan of a page has come. The scalar and the block scanner take turns to move it. */
public final class ScanState {
  /** The depth that a scan pretends to start at when it does not know the true one. */
  public static final int GUESSED_DEPTH = 64;

  /** The closer that each open container awaits, by depth; 0 at the top level. */
  public final byte[] closers = new byte[Nesting.MAX_DEPTH + 2];

  /** For a scan that began at a guess: what it took each {@link Nesting#UNKNOWN} container for. */
  public final byte[] guesses = new byte[GUESSED_DEPTH + 1];

  /** The end of the last row. */
  public int position;

  public int depth;
  public Previous previous = Previous.NOTHING;
  boolean damaged;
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
