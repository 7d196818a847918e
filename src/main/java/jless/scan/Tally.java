package jless.scan;

/**
 * How many rows of each {@link Page#level} a stretch of the document has, packed in an int array:
 * the lowest level, then a count for it and for each level above. Where there are more than {@link
 * #LEVELS} levels, the last count is of all the rest. Tallies add up, which makes a tree of them.
 */
public final class Tally {
  /** What {@link #count} gives when the tally is too coarse to tell. */
  public static final int UNKNOWN = -1;

  private static final int LEVELS = 32;

  private Tally() {}

  static int[] of(Page page) {
    short[] levels = page.levels;
    int rows = page.rows;
    int lowest = rows == 0 ? 0 : Integer.MAX_VALUE;
    int highest = 0;
    for (int row = 0; row < rows; row++) {
      lowest = Math.min(lowest, levels[row]);
      highest = Math.max(highest, levels[row]);
    }
    int[] tally = allocate(lowest, highest);
    for (int row = 0; row < rows; row++) {
      tally[Math.min(1 + levels[row] - lowest, tally.length - 1)]++;
    }
    Skimmed skimmed = page.skimmed;
    return skimmed == null
        ? tally
        : rows == 0 ? skimmed.tally() : sum(new int[][] {skimmed.tally(), tally}, 0, 2);
  }

  /** From an array of counts by level. */
  static int[] of(int[] counts, int lowest, int highest) {
    int[] tally = allocate(lowest, highest);
    for (int level = lowest; level <= highest; level++) {
      tally[Math.min(1 + level - lowest, tally.length - 1)] += counts[level];
    }
    return tally;
  }

  /** The number of rows at all levels. */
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

  /** How many of the rows the sieve keeps, or {@link #UNKNOWN}. */
  public static int count(int[] tally, Sieve sieve) {
    int count = 0;
    for (int slot = 1; slot < tally.length; slot++) {
      int level = tally[0] + slot - 1;
      if (slot > LEVELS && !sieve.isUniformFrom(level)) {
        return UNKNOWN;
      }
      count += sieve.keeps(level) ? tally[slot] : 0;
    }
    return count;
  }
}
