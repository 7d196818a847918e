package jless.scan.page;

/**
 * Counts the rows of a stretch of the document by {@link Page#depthCode}. A tally is an int array:
 * the lowest depth code, then the count for that code and for each following one. After {@link
 * #MAX_CODES} counts, one last count covers all greater codes. Tallies can be summed, and the index
 * keeps a tree of such sums.
 *
 * <p>The rows of {@code [1,[2]]} have the codes 0, 2, 2, 4, 3 and 1, so their tally is {@code {0,
 * 1, 1, 2, 1, 1}}.
 */
public final class Tally {
  /** What {@link #count} returns when the answer depends on codes that share the last count. */
  public static final int UNKNOWN = -1;

  private static final int MAX_CODES = 32;

  private Tally() {}

  static int[] of(PageBuffer page) {
    short[] depthCodes = page.depthCodes;
    int rows = page.rows;
    int lowest = rows == 0 ? 0 : Integer.MAX_VALUE;
    int highest = 0;
    for (int row = 0; row < rows; row++) {
      lowest = Math.min(lowest, depthCodes[row]);
      highest = Math.max(highest, depthCodes[row]);
    }
    int[] tally = allocate(lowest, highest);
    for (int row = 0; row < rows; row++) {
      tally[Math.min(1 + depthCodes[row] - lowest, tally.length - 1)]++;
    }
    CountedRows counted = page.counted;
    return counted == null
        ? tally
        : rows == 0 ? counted.tally() : sum(new int[][] {counted.tally(), tally}, 0, 2);
  }

  /** The tally of counts by depth code, the first of which is for {@code lowest}. */
  public static int[] of(int[] counts, int lowest) {
    int[] tally = allocate(lowest, lowest + counts.length - 1);
    for (int i = 0; i < counts.length; i++) {
      tally[Math.min(1 + i, tally.length - 1)] += counts[i];
    }
    return tally;
  }

  /** The number of rows. */
  public static int total(int[] tally) {
    int total = 0;
    for (int slot = 1; slot < tally.length; slot++) {
      total += tally[slot];
    }
    return total;
  }

  /** The sum of {@code tallies[from..to)}. */
  public static int[] sum(int[][] tallies, int from, int to) {
    int lowest = Integer.MAX_VALUE;
    int highest = 0;
    for (int i = from; i < to; i++) {
      lowest = Math.min(lowest, tallies[i][0]);
      highest = Math.max(highest, tallies[i][0] + tallies[i].length - 2);
    }
    int[] sum = allocate(lowest, highest);
    for (int i = from; i < to; i++) {
      int[] tally = tallies[i];
      for (int slot = 1; slot < tally.length; slot++) {
        sum[Math.min(slot + tally[0] - lowest, sum.length - 1)] += tally[slot];
      }
    }
    return sum;
  }

  private static int[] allocate(int lowest, int highest) {
    int[] tally = new int[2 + Math.min(highest - lowest, MAX_CODES)];
    tally[0] = lowest;
    return tally;
  }

  /** How many of the rows the range keeps, or {@link #UNKNOWN}. */
  public static int count(int[] tally, DepthRange range) {
    int count = 0;
    for (int slot = 1; slot < tally.length; slot++) {
      int depthCode = tally[0] + slot - 1;
      if (slot > MAX_CODES && !range.isUniformFrom(depthCode)) {
        return UNKNOWN;
      }
      count += range.keeps(depthCode) ? tally[slot] : 0;
    }
    return count;
  }
}
