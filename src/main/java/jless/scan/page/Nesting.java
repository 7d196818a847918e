package jless.scan.page;

import org.jspecify.annotations.Nullable;

/** The containers that are open at some place, innermost first. Equal nestings are shared. */
public final class Nesting {
  public static final int MAX_DEPTH = 10_000;

  /** Stands for a container whose opener lies before the place where a guessing scan began. */
  public static final byte UNKNOWN = '?';

  public static final Nesting NONE = new Nesting(null, (byte) 0, 0);

  private final @Nullable Nesting outer;
  private final byte closer;
  private final int depth;

  // A race here only loses some sharing.
  private final @Nullable Nesting[] inner = new Nesting[3];

  private Nesting(@Nullable Nesting outer, byte closer, int depth) {
    this.outer = outer;
    this.closer = closer;
    this.depth = depth;
  }

  /** The nesting in which {@code closers[1..depth]} are awaited, outermost first. */
  public static Nesting of(byte[] closers, int depth) {
    Nesting nesting = NONE;
    for (int level = 1; level <= depth; level++) {
      nesting = nesting.enter(closers[level]);
    }
    return nesting;
  }

  public Nesting enter(byte innerCloser) {
    int slot = innerCloser == '}' ? 0 : innerCloser == ']' ? 1 : 2;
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

  /** The reverse of {@link #of}. */
  public void copyTo(byte[] closers) {
    for (Nesting level = this; level != null; level = level.outer) {
      closers[level.depth] = level.closer;
    }
  }
}
