package jless.view;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import jless.document.Document;
import jless.scan.page.Kind;

/** The rules of the view done the slow and obvious way: a flag on each row, and single steps. */
final class NaiveView {
  private final Kind[] kinds;
  private final int[] depths;
  private final int[] parents;

  /** For an opener its closer, for a closer its opener, and for any other row itself. */
  private final int[] partners;

  private final boolean[] collapsed;
  boolean lineMode;
  int focus;
  private int siblingDepth;

  NaiveView(Document document) {
    int rows = (int) document.rows();
    kinds = new Kind[rows];
    depths = new int[rows];
    parents = new int[rows];
    partners = new int[rows];
    collapsed = new boolean[rows];
    Deque<Integer> open = new ArrayDeque<>(List.of(-1));
    for (int row = 0; row < rows; row++) {
      kinds[row] = document.kind(row);
      partners[row] = kinds[row].isCloser() ? open.pop() : row;
      partners[partners[row]] = row;
      parents[row] = open.peek();
      depths[row] = open.size() - 1;
      if (kinds[row].isOpener()) {
        open.push(row);
      }
    }
  }

  boolean isVisible(int row) {
    for (int at = parents[row]; at >= 0; at = parents[at]) {
      if (collapsed[at]) {
        return false;
      }
    }
    return !kinds[row].isCloser() || (lineMode && !collapsed[partners[row]]);
  }

  private int start(int row) {
    return Math.min(row, partners[row]);
  }

  /** The next visible row one way, or the row itself. */
  private int step(int from, int direction) {
    for (int row = from + direction; row >= 0 && row < kinds.length; row += direction) {
      if (isVisible(row)) {
        return row;
      }
    }
    return from;
  }

  private IntStream siblings() {
    return IntStream.range(0, kinds.length)
        .filter(row -> parents[row] == parents[focus] && !kinds[row].isCloser());
  }

  private boolean isExpanded() {
    return kinds[focus].isOpener() && !collapsed[focus];
  }

  void press(char key) {
    switch (key) {
      case 'j' -> focus = step(focus, 1);
      case 'k' -> focus = step(focus, -1);
      case 'h' -> press(isExpanded() || kinds[focus].isCloser() ? ' ' : 'H');
      case 'l' -> press(kinds[focus].isCloser() ? 'k' : isExpanded() ? 'j' : ' ');
      case 'H' -> focus = parents[focus] < 0 ? focus : parents[focus];
      case ' ' -> {
        focus = start(focus);
        collapsed[focus] ^= kinds[focus].isOpener();
      }
      case 'c', 'C', 'e', 'E' -> foldSiblings(key == 'c' || key == 'C', key < 'a');
      case '0' -> focus = siblings().min().orElseThrow();
      case '$' -> focus = siblings().max().orElseThrow();
      case 'g' -> focus = 0;
      case 'G' ->
          focus = isVisible(kinds.length - 1) ? kinds.length - 1 : step(kinds.length - 1, -1);
      case '%' -> focus = lineMode && !collapsed[focus] ? partners[focus] : focus;
      case 'J' -> nextSibling();
      case 'K' -> {
        focus = step(focus, -1);
        while (depths[focus] > siblingDepth) {
          focus = parents[focus];
        }
      }
      case 'w' -> nextDepthChange();
      case 'b' -> previousDepthChange();
      default -> {
        lineMode = !lineMode;
        focus =
            isVisible(focus) ? focus : step(focus, 1) != focus ? step(focus, 1) : step(focus, -1);
      }
    }
    siblingDepth = "JKm".indexOf(key) >= 0 ? siblingDepth : depths[focus];
  }

  private void foldSiblings(boolean fold, boolean deep) {
    for (int sibling : siblings().toArray()) {
      for (int row = sibling; row <= (deep ? partners[sibling] : sibling); row++) {
        collapsed[row] = fold && kinds[row].isOpener();
      }
    }
    focus = fold ? start(focus) : focus;
  }

  private void nextSibling() {
    if (isExpanded() && depths[focus] == siblingDepth) {
      int after = lineMode ? partners[focus] : step(partners[focus], 1);
      focus = isVisible(after) ? after : focus;
    } else {
      focus = step(focus, 1);
    }
  }

  private void nextDepthChange() {
    int start = focus;
    for (int next = step(focus, 1); next != focus; next = step(focus, 1)) {
      if (depths[next] != depths[start]) {
        focus = focus == start || depths[next] < depths[start] ? next : focus;
        return;
      }
      focus = next;
    }
  }

  private void previousDepthChange() {
    int depth = depths[focus];
    focus = step(focus, -1);
    while (depths[focus] >= depth
        && step(focus, -1) != focus
        && depths[step(focus, -1)] == depths[focus]) {
      focus = step(focus, -1);
    }
  }
}
