package jless.tui.list;

import java.util.List;
import jless.format.Line;
import jless.format.Style;
import org.jspecify.annotations.Nullable;

/**
 * The items of a {@link ListPanel}. All its methods run on the viewer's thread, and must be quick.
 */
public interface ListSource extends AutoCloseable {
  /** Takes in what has been typed to narrow the list, and any results from the background. */
  void refresh(String query);

  /** Whether letters narrow it. If not, h, j, k and l move in it. */
  default boolean takesLetters() {
    return true;
  }

  int size();

  /** Whether what is typed narrows it. If not, a key that is not the list's own does nothing. */
  default boolean narrows() {
    return true;
  }

  /** The item that is selected until the user moves or types. */
  default int firstSelected() {
    return 0;
  }

  /**
   * Whether the items are those for the query that it was last given, rather than an earlier one.
   */
  default boolean isCurrent() {
    return true;
  }

  /** Whether the items may yet change while the query stays the same. */
  default boolean isBusy() {
    return false;
  }

  /** Adds an item's text to a line. {@code style} marks the selected one. */
  void paint(int item, Line line, Style style);

  /** How many cells of a screen's width the preview wants beside the list; 0 for no preview. */
  default int previewWidth(int width) {
    return 0;
  }

  /** Returns up to {@code height} lines that tell more of an item. */
  default List<Line> preview(int item, int width, int height) {
    return List.of();
  }

  /** What the status row says, such as how many items there are. */
  String status();

  /** Acts on an item. The list has been closed by then. */
  void choose(int item);

  /**
   * Acts on what was typed in place of the selected item, if it is for that; returns whether it
   * was.
   */
  default boolean chooseTyped(boolean selectionMoved) {
    return false;
  }

  /**
   * Shows other items if the key is one that asks for them, and returns whether it is. The item is
   * -1 if the list is empty.
   */
  default boolean steer(String key, int item) {
    return false;
  }

  /** Whether a key that is typed ahead of the list waits for all of it, as Enter does. */
  default boolean needsItem(String key) {
    return false;
  }

  /**
   * What a key other than Enter does as it closes the list; null if it does not. The item is -1 if
   * the list is empty.
   */
  default @Nullable Runnable actionOf(String key, int item, boolean selectionMoved) {
    return null;
  }

  /** The line with an item added to it, if Tab is to do that rather than move; otherwise null. */
  default @Nullable String completion(int item) {
    return null;
  }

  /** Stops its background work. */
  @Override
  default void close() {}
}
