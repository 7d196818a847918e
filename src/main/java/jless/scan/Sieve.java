package jless.scan;

/**
 * A choice of rows by depth: closers from {@code minDepth} to {@code maxCloserDepth}, and other
 * rows from {@code minDepth} to {@code maxDepth}. Every move in a document is a count of such rows.
 */
public record Sieve(int minDepth, int maxDepth, int maxCloserDepth) {
  /** A depth that no row has. */
  public static final int ANY_DEPTH = Nesting.MAX_DEPTH + 2;

  /** The rows that start a value or a text line at this depth or above it. */
  public static Sieve values(int maxDepth) {
    return new Sieve(0, maxDepth, -1);
  }

  /** The closers at this depth or above it. */
  public static Sieve closers(int maxDepth) {
    return new Sieve(0, -1, maxDepth);
  }

  /** Whether it keeps rows of this {@link Page#level}. */
  public boolean keeps(int level) {
    int depth = level >> 1;
    return depth >= minDepth && depth <= ((level & 1) == 0 ? maxDepth : maxCloserDepth);
  }

  /** Whether it treats this level and all deeper ones alike. */
  boolean isUniformFrom(int level) {
    int depth = level >> 1;
    return Math.max(maxDepth, maxCloserDepth) < depth
        || (minDepth <= depth && Math.min(maxDepth, maxCloserDepth) >= Nesting.MAX_DEPTH);
  }
}
