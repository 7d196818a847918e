package jless.output.diff;

/**
 * What some rows of a merged tree are. The marks follow one another, and cover all its rows.
 *
 * @param end the row after its last; the greatest long for the last mark so far
 * @param depth that of the values that it starts
 * @param sideRow the same row as {@code row}, in the input that it is from
 * @param index that of its first value among its siblings, in that input
 * @param oldIndex for an opener or a moved value, its index in the old input
 * @param count for unchanged values, how many there are; {@link #MANY} while that is not known
 */
public record Mark(
    Mark.Type type,
    long row,
    long end,
    int depth,
    long sideRow,
    long index,
    long oldIndex,
    long count) {
  public static final long MANY = Long.MAX_VALUE;

  /** The kinds of mark. All but the first have at most one value. */
  public enum Type {
    /** Siblings that have not changed. */
    SAME,
    /** The first row of a container that has changes in it. */
    OPENER,
    /** The same for one that has also moved. */
    MOVED_OPENER,
    CLOSER,
    MOVED,
    ADDED,
    REMOVED,
    /** A value that the next has replaced. */
    OLD,
    /** The same for one that is short enough to be shown on the next one's line. */
    SHORT_OLD,
    NEW;

    public boolean isOpener() {
      return this == OPENER || this == MOVED_OPENER;
    }

    public boolean hasMoved() {
      return this == MOVED || this == MOVED_OPENER;
    }

    public boolean isFromOld() {
      return this == REMOVED || this == OLD || this == SHORT_OLD;
    }
  }

  /** The row of its input that is the same as one of its rows. */
  public long sideRowOf(long merged) {
    return sideRow + merged - row;
  }
}
