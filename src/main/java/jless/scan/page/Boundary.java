package jless.scan.page;

/**
 * The end of a row, with all that a scan needs to go on from there.
 *
 * @param damaged whether what follows is the wreck of a broken document, to be taken as text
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
