package jless.search.text;

/**
 * A place in a document's canonical text, in an order that does not depend on how it is paged.
 *
 * @param position bytes from the start of the row; {@link #ROW_END} for the separator after it;
 *     negative in a comment above it
 * @param gap 0 in a key or token; in the punctuation that follows the byte, 1 or 2
 */
public record TextPosition(long row, int position, int gap) implements Comparable<TextPosition> {
  public static final int ROW_END = Integer.MAX_VALUE;

  public static TextPosition startOf(long row) {
    return new TextPosition(row, 0, 0);
  }

  /** A spot after all that belongs to the row. */
  public static TextPosition endOf(long row) {
    return new TextPosition(row, ROW_END, Integer.MAX_VALUE);
  }

  @Override
  public int compareTo(TextPosition other) {
    int order =
        row != other.row ? Long.compare(row, other.row) : Integer.compare(position, other.position);
    return order != 0 ? order : Integer.compare(gap, other.gap);
  }
}
