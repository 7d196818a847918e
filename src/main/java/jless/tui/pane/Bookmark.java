package jless.tui.pane;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import jless.json.JsonPath;
import jless.output.table.Columns;
import jless.query.Query;
import jless.view.Fold;
import jless.view.Mode;
import org.jspecify.annotations.Nullable;

/**
 * The user's place in a document and how it was shown, as paths that can be found again in another
 * reading of it.
 */
public record Bookmark(Place place, Showing showing) {
  /**
   * Where the user was.
   *
   * @param focusHeight how many lines were above the focus
   * @param atEnd whether the focus was keeping to the end of a followed input
   */
  public record Place(
      JsonPath focus,
      int focusHeight,
      List<Fold> folds,
      Map<String, JsonPath> marks,
      boolean following,
      boolean atEnd) {
    public static final Place START =
        new Place(JsonPath.ROOT, 0, List.of(), Map.of(), false, false);
    public static final Place END = new Place(JsonPath.ROOT, 0, List.of(), Map.of(), true, true);
  }

  /**
   * Which records were shown, and how.
   *
   * @param treeMode the mode, or for a table the one that it was opened from
   * @param query has records only if the user named them, and no columns
   * @param chosen the list that was chosen by the focus; null for the usual records
   * @param columns those of the table that was shown, or that was last
   */
  public record Showing(
      Mode mode, Mode treeMode, Query query, @Nullable RecordsMark chosen, Columns columns) {
    /** Whether the other differs only in what undo leaves alone, such as the mode. */
    boolean asksTheSame(Showing other) {
      return Objects.equals(query, other.query)
          && columns.pinned() == other.columns.pinned()
          && columns.chosen() == other.columns.chosen()
          && (!columns.chosen() || columns.shown().equals(other.columns.shown()));
    }

    /** The same for other data, which gets columns of its own unless the user chose some. */
    public Showing forOtherData() {
      return columns.chosen() ? this : new Showing(mode, treeMode, query, chosen, Columns.NONE);
    }

    /**
     * The same in another's mode. If it has had no table, it gets the other's columns where those
     * fit.
     */
    Showing inModeOf(Showing other) {
      boolean sameRecords = Objects.equals(query.records(), other.query.records());
      boolean takesList = sameRecords && other.mode.showsRecords();
      boolean takesColumns = sameRecords && columns.known().isEmpty() && !other.columns.chosen();
      return new Showing(
          other.mode,
          other.treeMode,
          query,
          takesList ? other.chosen : chosen,
          takesColumns ? other.columns : columns);
    }
  }
}
