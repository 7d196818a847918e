package jless.scan.page;

/**
 * The place between two rows, with all the state that a scan needs to continue from there.
 *
 * @param offset where the earlier row ends in the store
 */
public record Boundary(long offset, Nesting nesting, Previous previous, Context context) {
  public static final Boundary START =
      new Boundary(0, Nesting.NONE, Previous.NOTHING, Context.PLAIN);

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

  /** What earlier lines mean for the way in which the next top-level line is read. */
  public enum Context {
    PLAIN,
    /** A wrapper such as {@code callback(} has begun, so its end is not text. */
    WRAPPED,
    /** The lines are the headers of an HTTP response, whose values are no records. */
    HEADERS,
    /** A value failed to parse. It has probably ended, but more of it may follow. */
    AFTER_FRAGMENT,
    /** The lines are probably the rest of a value that failed to parse. */
    IN_FRAGMENT,
    /** The same, and that value would go on with a nested one here, as it does after a comma. */
    FRAGMENT_BEFORE_VALUE,
    /** The lines are the rest of a broken array that is not indented, up to its closing line. */
    BROKEN_ARRAY;

    public boolean isFragment() {
      return this != PLAIN && this != WRAPPED && this != HEADERS;
    }
  }

  /** The same state at another offset. */
  public Boundary at(long otherOffset) {
    return new Boundary(otherOffset, nesting, previous, context);
  }
}
