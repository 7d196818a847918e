package jless.tui.pane;

import java.util.List;
import java.util.Map;
import jless.json.JsonPath;
import jless.view.Fold;
import jless.view.Mode;
import jless.view.Table;
import org.jspecify.annotations.Nullable;

/**
 * The user's place in a file and how it was shown, as paths that can be found again in another
 * reading of it.
 *
 * @param focusHeight how many lines were above the focus
 * @param table the table that was shown, whose records were in the container at {@code tablePath}
 * @param filtered the path of the container that the filter was on
 */
public record Bookmark(
    JsonPath focus,
    int focusHeight,
    List<Fold> folds,
    Mode mode,
    Map<String, JsonPath> marks,
    Filter.Spec filter,
    JsonPath filtered,
    boolean following,
    @Nullable Table table,
    JsonPath tablePath) {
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
        tablePath);
  }
}
