package jless.document;

/**
 * Which rows a filter hides. Immutable.
 *
 * @param container the opener whose rows are filtered, or {@link Document#NONE} for all rows
 * @param frontier the container's rows from here on are hidden until they have been judged
 * @param busy whether more records are about to be judged
 */
public record Selection(
    long container, RowSet hidden, long frontier, long passed, long judged, boolean busy) {
  /** Rows that are all shown or all hidden, up to but not including {@code edge}. */
  public record Run(boolean shown, long edge) {}

  /** The run that goes from the row in the direction of {@code step}, 1 or -1. */
  public Run run(Document document, long row, int step) {
    if (row < frontier) {
      return new Run(!hidden.contains(row), hidden.nextChange(row, step > 0 ? frontier : -1));
    }
    long end = document.childrenEnd(container);
    return row < end
        ? new Run(false, step > 0 ? end : frontier - 1)
        : new Run(true, step > 0 ? document.rows() : end - 1);
  }

  public boolean hides(Document document, long row) {
    return row < frontier ? hidden.contains(row) : row < document.childrenEnd(container);
  }
}
