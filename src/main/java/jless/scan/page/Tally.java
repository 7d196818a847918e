package jless.scan.page;

/**
 * How many rows of each {@link Page#depthCode} a stretch of the document has, packed in an int
 * array: the lowest depthCode, then a count for it and for each depthCode above. Where there are
 * more than {@link #LEVELS} depthCodes, the last count is of all the rest. Tallies add up, which
 * makes a tree of them.
 */
public final class Tally {
  /** What {@link #count} gives when the tally is too coarse to tell. */
  public static final int UNKNOWN = -1;

  private static final int LEVELS = 32;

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

  /** From an array of counts by depthCode. */
  public static int[] of(int[] counts, int lowest, int highest) {
    int[] tally = allocate(lowest, highest);
    for (int depthCode = lowest; depthCode <= highest; depthCode++) {
      tally[Math.min(1 + depthCode - lowest, tally.length - 1)] += counts[depthCode];
    }
    return tally;
  }

  /** The number of rows at all depthCodes. */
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
    int[] tally = new int[2 + Math.min(highest - lowest, LEVELS)];
    tally[0] = lowest;
    return tally;
  }

  /** How many of the rows the range keeps, or {@link #UNKNOWN}. */
  public static int count(int[] tally, DepthRange range) {
    int count = 0;
    for (int slot = 1; slot < tally.length; slot++) {
      int depthCode = tally[0] + slot - 1;
      if (slot > LEVELS && !range.isUniformFrom(depthCode)) {
        return UNKNOWN;
      }
      count += range.keeps(depthCode) ? tally[slot] : 0;
    }
    return count;
  }
}
