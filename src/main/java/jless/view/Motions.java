package jless.view;

import jless.document.Document;
import jless.document.Row;
import jless.scan.page.DepthRange;

/** Moves the focus. The view must not be empty. */
public final class Motions {
  private Motions() {}

  static void rememberDepth(View view) {
    view.siblingDepth = view.document.depth(view.focus());
  }

  static void focus(View view, long row) {
    view.focus = Place.of(row);
    rememberDepth(view);
    Scrolling.keepFocusInView(view);
  }

  private static Row focused(View view) {
    return view.document.row(view.focus());
  }

  public static void down(View view, long count) {
    focus(view, view.outline.down(view.focus(), count));
  }

  public static void up(View view, long count) {
    focus(view, view.outline.up(view.focus(), count));
  }

  /** Collapses an expanded container, or else goes to the parent. */
  public static void left(View view) {
    Row row = focused(view);
    if (view.outline.isExpanded(row) || row.kind().isCloser()) {
      Folding.set(view, row.number(), true);
      focus(view, view.focus());
    } else {
      parent(view);
    }
  }

  /** Expands a collapsed container, or else goes into it. */
  public static void right(View view) {
    Row row = focused(view);
    if (row.kind().isCloser()) {
      up(view, 1);
    } else if (view.outline.isCollapsed(row)) {
      Folding.set(view, row.number(), false);
      focus(view, row.number());
    } else {
      down(view, row.kind().isOpener() ? 1 : 0);
    }
  }

  public static void parent(View view) {
    long parent = view.document.parent(view.focus());
    focus(view, parent == Document.NONE ? view.focus() : parent);
  }

  /** Goes down, passing over whatever is deeper than the remembered depth. */
  public static void nextSibling(View view, long count) {
    long row = view.focus();
    long rest = count;
    if (focused(view).depth() > view.siblingDepth) {
      long out = view.outline.down(row, 1, view.siblingDepth);
      rest = out == row ? -1 : count - view.outline.distance(row, out, count + 1);
      row = rest < 0 ? view.outline.down(row, count) : out;
    }
    view.focus = Place.of(view.outline.down(row, Math.max(0, rest), view.siblingDepth));
    Scrolling.keepFocusInView(view);
  }

  public static void previousSibling(View view, long count) {
    view.focus = Place.of(view.outline.up(view.focus(), count, view.siblingDepth));
    Scrolling.keepFocusInView(view);
  }

  public static void firstSibling(View view) {
    long parent = view.document.parent(view.focus());
    focus(view, view.outline.next(parent));
  }

  public static void lastSibling(View view) {
    long end = view.document.awaitChildrenEnd(view.document.parent(view.focus()));
    if (view.selection != null && view.selection.busy()) {
      view.reachedEnd();
    }
    long last = view.outline.seek(end - 1, -1, 1, 0, focused(view).depth()).row();
    focus(view, view.document.valueStart(last));
  }

  /** The next visible row that is not at the row's depth, going one way; or none. */
  private static long depthChange(View view, long row, int step) {
    int depth = view.document.depth(row);
    long stop = step > 0 ? view.document.rows() : -1;
    long shallower = view.outline.seek(row + step, stop, 1, 0, depth - 1).row();
    long deeper =
        view.outline
            .seek(
                row + step,
                shallower == Document.NONE ? stop : shallower,
                1,
                depth + 1,
                DepthRange.ANY_DEPTH)
            .row();
    return deeper != Document.NONE ? deeper : shallower;
  }

  /** Goes down to a shallower row or to the last before a deeper one; or one step deeper. */
  public static void nextDepthChange(View view, long count) {
    long row = view.focus();
    for (long done = 0, before = -1; done < count && row != before; done++) {
      before = row;
      long change = depthChange(view, row, 1);
      if (change == Document.NONE) {
        row = view.outline.down(row, Long.MAX_VALUE);
      } else if (view.document.depth(change) < view.document.depth(row)) {
        row = change;
      } else {
        long last = view.outline.up(change, 1);
        row = last != row ? last : change;
      }
    }
    focus(view, row);
  }

  /** Goes up to the first row of a run of equal depth, or one step to a shallower row. */
  public static void previousDepthChange(View view, long count) {
    long row = view.focus();
    for (long done = 0, before = -1; done < count && row != before; done++) {
      before = row;
      row = view.outline.up(row, 1);
      if (view.document.depth(row) >= view.document.depth(before)) {
        row = view.outline.next(depthChange(view, row, -1));
      }
    }
    focus(view, row);
  }

  public static void first(View view) {
    focus(view, view.outline.next(Document.NONE));
  }

  public static void last(View view) {
    down(view, Long.MAX_VALUE);
  }

  /** Goes to a row, or if {@code reveal} is false, to the collapsed container that hides it. */
  public static void toRow(View view, long wanted, boolean reveal) {
    Document document = view.document;
    if (wanted >= document.rows()) {
      document.awaitMore();
    }
    long row = Math.min(wanted, document.rows() - 1);
    while (view.mode != Mode.LINE && document.kind(row).isCloser()) {
      row--;
    }
    if (reveal && !view.outline.isFilteredOut(row)) {
      Folding.reveal(view, row);
    }
    focus(view, view.outline.standIn(row));
  }

  /** In line mode, goes between the opener and the closer of an expanded container. */
  public static void matchingBracket(View view) {
    Row row = focused(view);
    if (view.mode == Mode.LINE && view.outline.isExpanded(row)) {
      long closer = view.document.awaitChildrenEnd(row.number());
      focus(view, closer < view.document.rows() ? closer : row.number());
    } else {
      focus(view, view.document.valueStart(row.number()));
    }
  }

  /** Focuses the row on a line of the screen, and toggles it if it opens a container. */
  public static void click(View view, int screenRow) {
    view.focus = view.lines.down(view.top, screenRow);
    if (focused(view).kind().isOpener() && view.focus.offset() == 0) {
      Folding.set(view, view.focus(), !view.isCollapsed(view.focus()));
    }
    rememberDepth(view);
    Scrolling.keepFocusInView(view);
  }
}
