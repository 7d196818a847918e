package jless.tui.pane;

import java.util.List;
import java.util.Map;
import jless.json.JsonPath;
import jless.query.Filter;
import jless.view.Fold;
import jless.view.Mode;
import jless.view.Table;
import org.jspecify.annotations.Nullable;

/**
 * The user's place in a file and how it was shown, as paths that can be found again in another
 * reading of it.
 *
 * @param focusHeight how many lines were above the focus
 * @param filtered the records that the filter was on; null for the document's own
 * @param tabled the same for the table, if one was shown
 */
public record Bookmark(
    JsonPath focus,
    int focusHeight,
    List<Fold> folds,
    Mode mode,
    Map<String, JsonPath> marks,
    Filter filter,
    @Nullable RecordsMark filtered,
    boolean following,
    @Nullable Table table,
    @Nullable RecordsMark tabled) {
  /** The start of a file in data mode. */
  public static final Bookmark START =
      new Bookmark(
          JsonPath.ROOT, 0, List.of(), Mode.DATA, Map.of(), Filter.NONE, null, false, null, null);

  /** This place, with the filter of another. */
  public Bookmark filteredLike(Bookmark other) {
    return new Bookmark(
        focus,
        focusHeight,
        folds,
        mode,
        marks,
        other.filter,
        other.filtered,
        following,
        table,
        tabled);
  }
}
