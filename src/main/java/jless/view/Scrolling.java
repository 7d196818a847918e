package jless.view;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;

/** Moves the window over the lines. The rules are those of the Rust jless. */
public final class Scrolling {
  /** Where on the screen to put the focus. */
  public enum Anchor {
    TOP,
    CENTER,
    BOTTOM
  }

  private Scrolling() {}

  private static int margin(View view) {
    return Math.max(0, Math.min(view.display().scrolloff(), (view.height() - 1) / 2));
  }

  private static int lastRow(View view) {
    return Math.max(0, view.height() - 1);
  }

  static int screenRow(View view) {
    return view.lines().distance(view.top(), view.focusLine(), view.height());
  }

  /**
   * Scrolls so that the focus is scrolloff lines from either edge, or nearer the middle after a
   * jump.
   */
  static View keepFocusInView(View view) {
    Lines lines = view.lines();
    ScreenLine focus = view.focusLine();
    int margin = margin(view);
    int lowest = lastRow(view) - margin;
    int far = view.height() + view.height() / 3;
    int row = focus.isBefore(view.top()) ? -1 : lines.distance(view.top(), focus, far + 1);
    // The comments above a row, and then the rest of a wrapped value, are shown if there is room.
    int comments = focus.offset() == 0 ? lines.above(focus.row()) : 0;
    int above = Math.max(margin, Math.min(stickyRoom(view) + comments, lowest));
    int rest = comments > 0 ? lastRow(view) - above : lowest;
    int under = Math.max(margin, focus.offset() == 0 ? lines.restOfRow(focus, rest) : 0);
    if (row < above || row <= lastRow(view) - under) {
      return row < above ? placeAt(view, above) : view;
    }
    if (row > far) {
      under = Math.max(under, Math.min(2 * view.height() / 3, rest));
    }
    return placeAt(view, lastRow(view) - lines.distance(focus, lines.down(focus, under), under));
  }

  /** Puts a changed view's focus on the screen row where it was before, if it can. */
  static View keepScreenRow(View before, View changed) {
    View view = changed.withFocus(changed.standIn(changed.focusLine()));
    return view.isEmpty() ? view.withTop(view.focusLine()) : placeAt(view, focusHeight(before));
  }

  /** Moves the top down, dragging the focus along. */
  public static View down(View view, long count) {
    ScreenLine top = view.lines().down(view.top(), count);
    ScreenLine highest = view.lines().down(top, margin(view));
    return view.at(top, view.focusLine().isBefore(highest) ? highest : view.focusLine());
  }

  public static View up(View view, long count) {
    ScreenLine top = view.lines().up(view.top(), count);
    int lowest = lastRow(view) - margin(view);
    boolean dragged = view.lines().distance(top, view.focusLine(), lowest + 1) > lowest;
    return view.at(top, dragged ? view.lines().down(top, lowest) : view.focusLine());
  }

  public static View pageDown(View view, long pages) {
    return Motions.rememberDepth(down(view, pages * Math.max(1, view.height())));
  }

  public static View pageUp(View view, long pages) {
    return Motions.rememberDepth(up(view, pages * Math.max(1, view.height())));
  }

  /**
   * Moves the top and the focus together; by {@code count}, or if that is 0 as far as last time.
   */
  public static View jump(View view, boolean downwards, long count) {
    Lines lines = view.lines();
    long chosen = count > 0 ? count : view.position.jumpLength();
    long length = chosen > 0 ? chosen : Math.max(1, view.height() / 2);
    ScreenLine top =
        downwards
            ? lines.up(lines.down(view.top(), length + lastRow(view)), lastRow(view))
            : lines.up(view.top(), length);
    boolean scrolls = downwards ? view.top().isBefore(top) : top.isBefore(view.top());
    ScreenLine focus =
        scrolls
            ? lines.down(top, focusHeight(view))
            : downwards ? lines.down(view.focusLine(), length) : lines.up(view.focusLine(), length);
    return Motions.rememberDepth(
        view.with(new Position(scrolls ? top : view.top(), focus, 0, chosen)));
  }

  public static View place(View view, Anchor anchor) {
    int above =
        switch (anchor) {
          case TOP -> margin(view);
          case CENTER -> view.height() / 2;
          case BOTTOM -> lastRow(view) - margin(view);
        };
    return view.withTop(view.lines().up(view.focusLine(), above));
  }

  public static boolean isFocusOnScreen(View view) {
    return !view.focusLine().isBefore(view.top()) && screenRow(view) < view.height();
  }

  /** How many lines are above the focus on the screen. */
  public static int focusHeight(View view) {
    return view.isEmpty() ? 0 : Math.min(screenRow(view), lastRow(view));
  }

  /** Scrolls so that the focus has that many lines above it. */
  public static View placeAt(View view, int linesAbove) {
    return view.withTop(view.lines().up(view.focusLine(), Math.min(linesAbove, lastRow(view))));
  }

  /** Scrolls up, if need be, so that no line hides above the top while the bottom is blank. */
  public static View fillScreen(View view) {
    if (view.isEmpty() || !view.mode().isTree()) {
      return view;
    }
    Lines lines = view.lines();
    int shown = 1;
    for (ScreenLine next = lines.next(view.top());
        shown < view.height() && next.row() != Document.NONE;
        next = lines.next(next)) {
      shown++;
    }
    return shown >= view.height()
        ? view
        : view.withTop(lines.up(view.top(), view.height() - (long) shown));
  }

  /** How many lines the focus's ancestors may take at the top of the screen. */
  private static int stickyRoom(View view) {
    return view.display().sticky()
        ? Math.min(view.document().depth(view.focus()), view.height() / 2)
        : 0;
  }

  /** The ancestors of the focus that are shown on the top lines, in place of what is there. */
  static List<Long> stickyRows(View view) {
    List<Long> rows = new ArrayList<>();
    int room = view.isEmpty() ? 0 : Math.min(stickyRoom(view), focusHeight(view));
    ScreenLine covered = view.top();
    for (int depth = room == 0 ? 0 : view.document().depth(view.focus()) - room;
        rows.size() < room;
        depth++) {
      long ancestor = view.document().ancestor(view.focus(), depth);
      if (ancestor > covered.row()) {
        break;
      }
      rows.add(ancestor);
      covered = view.lines().next(covered);
    }
    return rows;
  }
}
