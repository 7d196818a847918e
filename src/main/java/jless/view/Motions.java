package jless.view;

import jless.document.Document;
import jless.document.Row;
import jless.scan.page.DepthRange;

/** Moves the focus. The view must not be empty. */
public final class Motions {
  private Motions() {}

  static View rememberDepth(View view) {
    return view.with(
        new Position(
            view.top(),
            view.focusLine(),
            view.document().depth(view.focus()),
            view.position.jumpLength()));
  }

  static View focus(View view, long row) {
    return Scrolling.keepFocusInView(rememberDepth(view.withFocus(ScreenLine.of(row))));
  }

  private static Row focused(View view) {
    return view.document().row(view.focus());
  }

  public static View down(View view, long count) {
    return focus(view, view.outline.down(view.focus(), count));
  }

  public static View up(View view, long count) {
    return focus(view, view.outline.up(view.focus(), count));
  }

  /** Collapses an expanded container, or else goes to the parent. */
  public static View left(View view) {
    Row row = focused(view);
    return view.outline.isExpanded(row) || row.kind().isCloser()
        ? focus(Folding.set(view, row.number(), true), view.document().valueStart(row.number()))
        : parent(view);
  }

  /** Expands a collapsed container, or else goes into it. */
  public static View right(View view) {
    Row row = focused(view);
    if (row.kind().isCloser()) {
      return up(view, 1);
    }
    if (view.outline.folds().isSummary(row.number())) {
      return Folding.openRun(view, row.number());
    }
    return view.outline.isCollapsed(row)
        ? focus(Folding.set(view, row.number(), false), row.number())
        : down(view, row.kind().isOpener() ? 1 : 0);
  }

  public static View parent(View view) {
    long parent = view.document().parent(view.focus());
    return focus(view, parent == Document.NONE ? view.focus() : parent);
  }

  /** Goes down, passing over whatever is deeper than the remembered depth. */
  public static View nextSibling(View view, long count) {
    long row = view.focus();
    long rest = count;
    if (focused(view).depth() > view.position.siblingDepth()) {
      long out = view.outline.down(row, 1, view.position.siblingDepth());
      rest = out == row ? -1 : count - view.outline.distance(row, out, count + 1);
      row = rest < 0 ? view.outline.down(row, count) : out;
    }
    return Scrolling.keepFocusInView(
        view.withFocus(
            ScreenLine.of(
                view.outline.down(row, Math.max(0, rest), view.position.siblingDepth()))));
  }

  public static View previousSibling(View view, long count) {
    return Scrolling.keepFocusInView(
        view.withFocus(
            ScreenLine.of(view.outline.up(view.focus(), count, view.position.siblingDepth()))));
  }

  public static View firstSibling(View view) {
    long parent = view.document().parent(view.focus());
    return focus(view, view.outline.next(parent));
  }

  public static View lastSibling(View view) {
    long end = view.document().awaitChildrenEnd(view.document().parent(view.focus()));
    if (view.selection() != null && view.selection().busy()) {
      view.outline.reachedEnd();
    }
    long last = view.outline.seek(end - 1, -1, 1, 0, focused(view).depth()).row();
    return focus(view, view.document().valueStart(last));
  }

  /** The next visible row that is not at the row's depth, going one way; or none. */
  private static long depthChange(View view, long row, int step) {
    int depth = view.document().depth(row);
    long stop = step > 0 ? view.document().rows() : -1;
    long shallower = view.outline.seek(row + step, stop, 1, 0, depth - 1).row();
    long limit = shallower == Document.NONE ? stop : shallower;
    long deeper = view.outline.seek(row + step, limit, 1, depth + 1, DepthRange.ANY_DEPTH).row();
    return deeper != Document.NONE ? deeper : shallower;
  }

  /** Goes down to a shallower row or to the last before a deeper one; or one step deeper. */
  public static View nextDepthChange(View view, long count) {
    long row = view.focus();
    for (long done = 0, before = -1; done < count && row != before; done++) {
      before = row;
      long change = depthChange(view, row, 1);
      if (change == Document.NONE) {
        row = view.outline.down(row, Long.MAX_VALUE);
      } else if (view.document().depth(change) < view.document().depth(row)) {
        row = change;
      } else {
        long last = view.outline.up(change, 1);
        row = last != row ? last : change;
      }
    }
    return focus(view, row);
  }

  /** Goes up to the first row of a run of equal depth, or one step to a shallower row. */
  public static View previousDepthChange(View view, long count) {
    long row = view.focus();
    for (long done = 0, before = -1; done < count && row != before; done++) {
      before = row;
      row = view.outline.up(row, 1);
      if (view.document().depth(row) >= view.document().depth(before)) {
        row = view.outline.next(depthChange(view, row, -1));
      }
    }
    return focus(view, row);
  }

  public static View first(View view) {
    return view.mode().behaviour().first(view);
  }

  public static View last(View view) {
    return view.mode().behaviour().last(view);
  }

  /** Goes to a row, or if {@code reveal} is false, to the collapsed container that hides it. */
  public static View toRow(View view, long wanted, boolean reveal) {
    Document document = view.document();
    if (wanted >= document.rows()) {
      document.awaitMore();
    }
    long row = Math.min(wanted, document.rows() - 1);
    while (view.mode() != Mode.LINE && document.kind(row).isCloser()) {
      row--;
    }
    return view.mode().behaviour().toRow(view, row, reveal);
  }

  /** In line mode, goes between the opener and the closer of an expanded container. */
  public static View matchingBracket(View view) {
    Row row = focused(view);
    if (view.mode() == Mode.LINE && view.outline.isExpanded(row)) {
      long closer = view.document().awaitChildrenEnd(row.number());
      return focus(view, closer < view.document().rows() ? closer : row.number());
    }
    return focus(view, view.document().valueStart(row.number()));
  }

  /** Focuses the row on a line of the screen, and toggles it if it opens a container. */
  public static View click(View view, int screenRow, int x) {
    return view.mode().behaviour().click(view, screenRow, x);
  }
}
