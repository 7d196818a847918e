package jless.view;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.document.Selection;
import jless.format.Line;
import jless.json.RowComment;
import org.jspecify.annotations.Nullable;

/** The behaviour of the modes that show the document's rows. They differ only in their painters. */
final class TreeBehaviour implements ModeBehaviour {
  static final TreeBehaviour INSTANCE = new TreeBehaviour();

  private TreeBehaviour() {}

  @Override
  public List<Line> paint(View view, Highlighter highlighter) {
    RowPainter painter = view.painter();
    boolean relative = view.display().relativeNumbers() && !view.isEmpty();
    List<Line> painted = new ArrayList<>();
    long distance = relative ? -distanceToFocus(view, view.top().row()) : 0;
    ScreenLine line = view.top();
    while (line.row() != Document.NONE && painted.size() < view.height()) {
      painted.add(painter.paint(line, Math.abs(distance), highlighter));
      ScreenLine next = painted.size() < view.height() ? view.lines().next(line) : line;
      if (next.row() != line.row()) {
        distance++;
      }
      line = next;
    }
    List<Long> sticky = Scrolling.stickyRows(view);
    for (int i = 0; i < sticky.size(); i++) {
      long row = sticky.get(i);
      painted.set(
          i,
          painter.paint(
              ScreenLine.of(row), relative ? distanceToFocus(view, row) : 0, highlighter));
    }
    return painted;
  }

  private static long distanceToFocus(View view, long row) {
    return view.outline.distance(row, view.focus(), Long.MAX_VALUE);
  }

  @Override
  public boolean isCollapsed(View view, long row) {
    return view.outline.isCollapsed(view.document().row(row));
  }

  @Override
  public boolean isAtEnd(View view) {
    return view.outline.next(view.focus()) == Document.NONE;
  }

  @Override
  public View repaired(View view) {
    View visible = onVisibleLines(view);
    return visible.isEmpty() ? visible : Scrolling.keepFocusInView(visible);
  }

  private static View onVisibleLines(View view) {
    ScreenLine focus = view.standIn(view.focusLine());
    ScreenLine top = view.standIn(view.top());
    return view.at(focus.isBefore(top) ? focus : top, focus);
  }

  @Override
  public View refreshed(View view, long rowsBefore) {
    // The first row may have comments above it, which the screen must start with.
    if (view.isEmpty()) {
      return repaired(view);
    }
    Document document = view.document();
    boolean unsure =
        Math.max(view.focus(), rowsBefore - 1) >= document.rows()
            || document.kind(view.focus()).isCloser()
            || view.display().wrap()
            || RowComment.occurIn(document);
    return unsure ? onVisibleLines(view) : view;
  }

  @Override
  public View filtered(View view, @Nullable Selection selection, long near) {
    Selection before = view.selection();
    boolean grows =
        before != null && selection != null && (before.passed() == 0) == (selection.passed() == 0);
    ScreenLine focus = near == view.focus() ? view.focusLine() : ScreenLine.of(near);
    View shown = onVisibleLines(view.with(view.outline.with(selection)).withFocus(focus));
    boolean inPlace = shown.isEmpty() || (grows && Scrolling.isFocusOnScreen(shown));
    return Scrolling.fillScreen(inPlace ? shown : Scrolling.keepFocusInView(shown));
  }

  @Override
  public View first(View view) {
    return Motions.focus(view, view.outline.next(Document.NONE));
  }

  @Override
  public View last(View view) {
    return Motions.down(view, Long.MAX_VALUE);
  }

  @Override
  public View toRow(View view, long row, boolean reveal) {
    View revealed = reveal && !view.isFilteredOut(row) ? Folding.reveal(view, row) : view;
    return Motions.focus(revealed, revealed.outline.standIn(row));
  }

  /** A click on a row that opens a container also toggles it. */
  @Override
  public View click(View view, int screenRow, int x) {
    List<Long> sticky = Scrolling.stickyRows(view);
    if (screenRow < sticky.size()) {
      return Motions.focus(view, sticky.get(screenRow));
    }
    View clicked = view.withFocus(view.lines().down(view.top(), screenRow));
    boolean toggles =
        view.document().kind(clicked.focus()).isOpener() && clicked.focusLine().offset() == 0;
    return Scrolling.keepFocusInView(
        toggles ? Folding.toggle(clicked) : Motions.rememberDepth(clicked));
  }
}
