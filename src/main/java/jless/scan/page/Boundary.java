package jless.scan.page;

/**
 * The place between two rows, with all the state that a scan needs to continue from there.
 *
 * @param offset where the earlier row ends in the store
 * @param damaged whether the lines that follow are the rest of a broken document, and so are text
 */
public record Boundary(long offset, Nesting nesting, Previous previous, boolean damaged) {
  public static final Boundary START = new Boundary(0, Nesting.NONE, Previous.NOTHING, false);

  /** What the row before a boundary was. */
  public enum Previous {
    NOTHING,
    OPENER,
    /** A scalar, an empty container or a closer. */
    VALUE,
    TEXT,
    TEXT_PIECE;

    public static Previous of(Kind kind) {
      return switch (kind) {
        case OBJECT, ARRAY -> OPENER;
        case TEXT -> TEXT;
        case TEXT_PIECE -> TEXT_PIECE;
        default -> VALUE;
      };
    }
  }
}
