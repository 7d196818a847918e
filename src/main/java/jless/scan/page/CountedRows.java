package jless.scan.page;

/**
 * The rows at the start of a page that were only counted.
 *
 * @param deepest no row is deeper
 * @param tokenBytes at least this many bytes lie in their keys and tokens
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CountedRows(int[] tally, int deepest, int tokenBytes) {
  public int rows() {
    return Tally.total(tally);
  }
}
