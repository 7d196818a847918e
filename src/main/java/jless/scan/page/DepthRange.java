package jless.scan.page;

/**
 * Selects rows by depth: closers from {@code minDepth} to {@code maxCloserDepth}, and other rows
 * from {@code minDepth} to {@code maxDepth}. Navigation comes down to counting such rows. For
 * example, the parent of a row at depth 3 is the nearest earlier row in {@code values(2)}.
 */
public record DepthRange(int minDepth, int maxDepth, int maxCloserDepth) {
  /** A depth greater than that of any row. */
  public static final int ANY_DEPTH = Nesting.MAX_DEPTH + 2;

  /** The rows that start a value or a text line, at this depth or a lesser one. */
  public static DepthRange values(int maxDepth) {
    return new DepthRange(0, maxDepth, -1);
  }

  /** The closers at this depth or a lesser one. */
  public static DepthRange closers(int maxDepth) {
    return new DepthRange(0, -1, maxDepth);
  }

  /** Whether it selects the rows that have this {@link Page#depthCode}. */
  public boolean keeps(int depthCode) {
    int depth = depthCode >> 1;
    return depth >= minDepth && depth <= ((depthCode & 1) == 0 ? maxDepth : maxCloserDepth);
  }

  /** Whether it selects either all or none of the rows with this depth code or a greater one. */
  boolean isUniformFrom(int depthCode) {
    int depth = depthCode >> 1;
    return Math.max(maxDepth, maxCloserDepth) < depth
        || (minDepth <= depth && Math.min(maxDepth, maxCloserDepth) >= Nesting.MAX_DEPTH);
  }
}
