package jless.scan.page;

/**
 * A choice of rows by depth: closers from {@code minDepth} to {@code maxCloserDepth}, and other
 * rows from {@code minDepth} to {@code maxDepth}. Every move in a document is a count of such rows.
 */
public record DepthRange(int minDepth, int maxDepth, int maxCloserDepth) {
  /** A depth that no row has. */
  public static final int ANY_DEPTH = Nesting.MAX_DEPTH + 2;

  /** The rows that start a value or a text line at this depth or above it. */
  public static DepthRange values(int maxDepth) {
    return new DepthRange(0, maxDepth, -1);
  }

  /** The closers at this depth or above it. */
  public static DepthRange closers(int maxDepth) {
    return new DepthRange(0, -1, maxDepth);
  }

  /** Whether it keeps rows of this {@link Page#depthCode}. */
  public boolean keeps(int depthCode) {
    int depth = depthCode >> 1;
    return depth >= minDepth && depth <= ((depthCode & 1) == 0 ? maxDepth : maxCloserDepth);
  }

  /** Whether it treats this depthCode and all deeper ones alike. */
  boolean isUniformFrom(int depthCode) {
    int depth = depthCode >> 1;
    return Math.max(maxDepth, maxCloserDepth) < depth
        || (minDepth <= depth && Math.min(maxDepth, maxCloserDepth) >= Nesting.MAX_DEPTH);
  }
}
