package jless.view;

/** Moves the window over the lines. The rules are jless's; H is its height and S its scrolloff. */
public final class Scrolling {
  /** Where on the screen to put the focus. */
  public enum Anchor {
    TOP,
    CENTER,
    BOTTOM
  }

  private Scrolling() {}

  private static int margin(View view) {
    return Math.max(0, Math.min(view.display.scrolloff(), (view.height - 1) / 2));
  }

  private static int lastRow(View view) {
    return Math.max(0, view.height - 1);
  }

  static int screenRow(View view) {
    return view.lines.distance(view.top, view.focus, view.height);
  }

  /** Scrolls so that the focus is S lines from either edge, or nearer the middle after a jump. */
  static void keepFocusInView(View view) {
    Lines lines = view.lines;
    int margin = margin(view);
    int lowest = lastRow(view) - margin;
    int far = view.height + view.height / 3;
    int row = view.focus.isBefore(view.top) ? -1 : lines.distance(view.top, view.focus, far + 1);
    // A wrapped value is shown whole if there is room for it.
    int under =
        Math.max(margin, view.focus.offset() == 0 ? lines.restOfRow(view.focus, lowest) : 0);
    if (row < margin) {
      view.top = lines.up(view.focus, margin);
    } else if (row > lastRow(view) - under) {
      under = row > far ? Math.max(under, Math.min(2 * view.height / 3, lowest)) : under;
      under = lines.distance(view.focus, lines.down(view.focus, under), under);
      view.top = lines.up(view.focus, lastRow(view) - under);
    }
  }

  /** Makes a change and leaves the focus on the screen row where it was, if it can. */
  static void keepingScreenRow(View view, Runnable change) {
    int row = Math.min(screenRow(view), lastRow(view));
    change.run();
    view.focus = view.standIn(view.focus);
    view.top = view.isEmpty() ? view.focus : view.lines.up(view.focus, row);
  }

  /** Moves the top down, dragging the focus along. */
  public static void down(View view, long count) {
    view.top = view.lines.down(view.top, count);
    Place highest = view.lines.down(view.top, margin(view));
    view.focus = view.focus.isBefore(highest) ? highest : view.focus;
  }

  public static void up(View view, long count) {
    view.top = view.lines.up(view.top, count);
    int lowest = lastRow(view) - margin(view);
    if (view.lines.distance(view.top, view.focus, lowest + 1) > lowest) {
      view.focus = view.lines.down(view.top, lowest);
    }
  }

  public static void pageDown(View view, long pages) {
    down(view, pages * Math.max(1, view.height));
    Motions.rememberDepth(view);
  }

  public static void pageUp(View view, long pages) {
    up(view, pages * Math.max(1, view.height));
    Motions.rememberDepth(view);
  }

  /**
   * Moves the top and the focus together; by {@code count}, or if that is 0 as far as last time.
   */
  public static void jump(View view, boolean downwards, long count) {
    Lines lines = view.lines;
    view.jumpLength = count > 0 ? count : view.jumpLength;
    long length = view.jumpLength > 0 ? view.jumpLength : Math.max(1, view.height / 2);
    int row = Math.min(screenRow(view), lastRow(view));
    Place top =
        downwards
            ? lines.up(lines.down(view.top, length + lastRow(view)), lastRow(view))
            : lines.up(view.top, length);
    if (downwards ? view.top.isBefore(top) : top.isBefore(view.top)) {
      view.top = top;
      view.focus = lines.down(top, row);
    } else {
      view.focus = downwards ? lines.down(view.focus, length) : lines.up(view.focus, length);
    }
    Motions.rememberDepth(view);
  }

  public static void place(View view, Anchor anchor) {
    int above =
        switch (anchor) {
          case TOP -> margin(view);
          case CENTER -> view.height / 2;
          case BOTTOM -> lastRow(view) - margin(view);
        };
    view.top = view.lines.up(view.focus, above);
  }

  public static boolean isFocusOnScreen(View view) {
    return !view.focus.isBefore(view.top) && screenRow(view) < view.height;
  }

  /** How many lines are above the focus on the screen. */
  public static int focusHeight(View view) {
    return view.isEmpty() ? 0 : Math.min(screenRow(view), lastRow(view));
  }

  /** Scrolls so that the focus has that many lines above it. */
  public static void placeAt(View view, int linesAbove) {
    view.top = view.lines.up(view.focus, Math.min(linesAbove, lastRow(view)));
  }
}
