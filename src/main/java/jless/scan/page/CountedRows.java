package jless.scan.page;

/**
 * Stands for the rows of a page that were counted but not written out.
 *
 * @param tally their {@link Tally}
 * @param deepest an upper bound on their depth
 * @param tokenBytes a lower bound on the number of bytes in their keys and tokens
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CountedRows(int[] tally, int deepest, int tokenBytes) {
  public int rows() {
    return Tally.total(tally);
  }

  /** These rows together with others of the same page. */
  public CountedRows plus(CountedRows other) {
    return new CountedRows(
        Tally.sum(new int[][] {tally, other.tally}, 0, 2),
        Math.max(deepest, other.deepest),
        tokenBytes + other.tokenBytes);
  }
}
