package jless.scan.page;

/**
 * One line of a comment, or another remark that is shown beside a row. It is not a row itself.
 *
 * @param row the row in its page that it belongs to; -1 for the last row of the page before
 * @param from where its text starts in the page; a line feed comes after the text
 * @param target for a label, an offset in the store just before the row that it refers to, or -1
 */
public record Comment(int row, Place place, int from, int to, long target) {
  /** What it is and where it goes. A row's comments are in this order. */
  public enum Place {
    /** On a line of its own, above the row. */
    ABOVE,
    /** The name of a YAML anchor or alias, after the value. */
    LABEL,
    /** The error in a line of broken YAML, after that line. */
    ERROR,
    TRAILING,
    /** On a line of its own, under the row: the rest of a trailing one, or the end of the input. */
    BELOW
  }
}
