package jless.scan;

import jless.scan.Boundary.Previous;

/** How far the scan of a page has come. The scalar and the block scanner take turns to move it. */
final class Progress {
  /** The closer that each open container awaits, by depth; 0 at the top level. */
  final byte[] closers = new byte[Nesting.MAX_DEPTH + 2];

  /** For a scan that began at a guess: what it took each {@link Nesting#UNKNOWN} container for. */
  final byte[] guesses = new byte[Chunk.GUESSED_DEPTH + 1];

  /** The end of the last row. */
  int position;

  int depth;
  Previous previous = Previous.NOTHING;
  boolean damaged;
  int quirks;

  /** Whether an empty container has been seen with something between its brackets. */
  boolean sawSpacedEmpty;

  void start(Boundary entry) {
    entry.nesting().copyTo(closers);
    position = 0;
    depth = entry.nesting().depth();
    previous = entry.previous();
    damaged = entry.damaged();
    quirks = 0;
    sawSpacedEmpty = false;
  }

  Boundary boundary(long pageOffset) {
    return new Boundary(pageOffset + position, Nesting.of(closers, depth), previous, damaged);
  }
}
