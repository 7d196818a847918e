package jless.scan.page;

import org.jspecify.annotations.Nullable;

/**
 * The containers that are open at some place, as an immutable stack of the closers that they need.
 * Equal nestings are usually the same object, so the index can keep one for each page.
 */
public final class Nesting {
  public static final int MAX_DEPTH = 10_000;

  /**
   * In place of a closer: the container was opened before the place at which a chunk's scan began.
   */
  public static final byte UNKNOWN = '?';

  /**
   * In place of a closer: the container is a Python tuple. Like a closing bracket it lacks bit 5,
   * by which the block scan knows an object.
   */
  public static final byte TUPLE = 'T';

  public static final Nesting NONE = new Nesting(null, (byte) 0, 0);

  private final @Nullable Nesting outer;
  private final byte closer;
  private final int depth;

  // Caches the results of enter(). A race between threads only creates an equal object twice.
  private final @Nullable Nesting[] inner = new Nesting[4];

  private Nesting(@Nullable Nesting outer, byte closer, int depth) {
    this.outer = outer;
    this.closer = closer;
    this.depth = depth;
  }

  /** The nesting whose closers are {@code closers[1..depth]}, outermost first. */
  public static Nesting of(byte[] closers, int depth) {
    Nesting nesting = NONE;
    for (int level = 1; level <= depth; level++) {
      nesting = nesting.enter(closers[level]);
    }
    return nesting;
  }

  public Nesting enter(byte innerCloser) {
    int slot = innerCloser == '}' ? 0 : innerCloser == ']' ? 1 : innerCloser == TUPLE ? 2 : 3;
    Nesting known = inner[slot];
    if (known == null) {
      known = new Nesting(this, innerCloser, depth + 1);
      inner[slot] = known;
    }
    return known;
  }

  public int depth() {
    return depth;
  }

  /** Writes the closers to {@code closers[1..depth]}, and 0 to {@code closers[0]}. */
  public void copyTo(byte[] closers) {
    for (Nesting current = this; current != null; current = current.outer) {
      closers[current.depth] = current.closer;
    }
  }
}
