package jless.tui.list;

import java.util.List;
import jless.format.Line;
import jless.format.Style;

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

  /**
   * Whether the items are those for the query that it was last given, rather than an earlier one.
   */
  boolean isCurrent();

  /** Whether the items may yet change while the query stays the same. */
  boolean isBusy();

  /** Adds an item's text to a line. {@code style} marks the selected one. */
  void paint(int item, Line line, Style style);

  /** How many cells of a screen's width the preview wants beside the list; 0 for no preview. */
  default int previewWidth(int width) {
    return width * 2 / 5;
  }

  /** Returns up to {@code height} lines that tell more of an item. */
  List<Line> preview(int item, int width, int height);

  /** What the status row says, such as how many items there are. */
  String status();

  /** Acts on an item. The list has been closed by then. */
  void choose(int item);

  /** Stops its background work. */
  @Override
  void close();
}
