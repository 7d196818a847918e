package jless.view;

import jless.document.Document;
import jless.document.Document.SeekResult;
import jless.document.Row;
import jless.document.Selection;
import jless.scan.page.DepthRange;

/** The rows that are visible, given the mode, the folds and the filter. */
final class Outline {
  private final View view;
  private final Document document;

  Outline(View view, Document document) {
    this.view = view;
    this.document = document;
  }

  /** As {@link Document#seek}, among the visible rows from {@code minDepth} to {@code maxDepth}. */
  SeekResult seek(long from, long stop, long nth, int minDepth, int maxDepth) {
    int step = stop > from ? 1 : -1;
    long passed = 0;
    for (long row = from; row != stop; ) {
      long edge = nearer(view.folds.edge(row, step), stop, step);
      Selection.Run run = view.selection == null ? null : view.selection.run(document, row, step);
      if (run != null && !run.shown()) {
        row = nearer(run.edge(), stop, step);
        continue;
      }
      edge = run == null ? edge : nearer(run.edge(), edge, step);
      int deepest = view.folds.deepestVisible(row);
      int deepestCloser = view.mode == Mode.LINE ? Math.min(deepest - 1, maxDepth) : -1;
      SeekResult found =
          document.seek(
              row,
              edge,
              nth - passed,
              new DepthRange(minDepth, Math.min(deepest, maxDepth), deepestCloser));
      passed += found.passed();
      if (found.row() != Document.NONE) {
        return new SeekResult(found.row(), passed);
      }
      row = edge;
    }
    return new SeekResult(Document.NONE, passed);
  }

  private static long nearer(long one, long other, int step) {
    return step > 0 ? Math.min(one, other) : Math.max(one, other);
  }

  /** The next visible row that is known, or {@link Document#NONE}. */
  long next(long row) {
    return seek(row + 1, document.rows(), 1, 0, DepthRange.ANY_DEPTH).row();
  }

  long down(long row, long count) {
    return down(row, count, DepthRange.ANY_DEPTH);
  }

  long up(long row, long count) {
    return up(row, count, DepthRange.ANY_DEPTH);
  }

  /** The row so many visible rows down, counting none below {@code maxDepth}; or the last such. */
  long down(long row, long count, int maxDepth) {
    long found = count == 0 ? row : seekWithin(row + 1, document.rows(), count, maxDepth);
    if (found == Document.NONE) {
      view.reachedEnd();
      found = seek(document.rows() - 1, row, 1, 0, maxDepth).row();
    }
    return found == Document.NONE ? row : found;
  }

  long up(long row, long count, int maxDepth) {
    long found = count == 0 ? row : seekWithin(row - 1, -1, count, maxDepth);
    found = found == Document.NONE ? seek(0, row, 1, 0, maxDepth).row() : found;
    return found == Document.NONE ? row : found;
  }

  private long seekWithin(long from, long stop, long count, int maxDepth) {
    return count > Math.abs(stop - from)
        ? Document.NONE
        : seek(from, stop, count, 0, maxDepth).row();
  }

  /** How many visible rows it is down from one to another, up to {@code limit}. */
  long distance(long from, long to, long limit) {
    return seek(from + 1, to + 1, limit, 0, DepthRange.ANY_DEPTH).passed();
  }

  boolean isCollapsed(Row row) {
    return (row.kind().isOpener() || row.kind().isCloser())
        && view.folds.isCollapsed(row.number(), row.depth());
  }

  boolean isExpanded(Row row) {
    return row.kind().isOpener() && !isCollapsed(row);
  }

  boolean isFilteredOut(long row) {
    return view.selection != null && !view.selection.run(document, row, 1).shown();
  }

  /** The row if it is visible, or else the one that stands for it; none if nothing is visible. */
  long standIn(long row) {
    if (view.selection != null && isFilteredOut(row)) {
      long parent = view.selection.parent();
      int depth = parent == Document.NONE ? 0 : document.depth(parent) + 1;
      long next = seek(row, document.childrenEnd(parent), 1, 0, depth).row();
      long near = next != Document.NONE ? next : seek(row, -1, 1, 0, depth).row();
      return near == Document.NONE ? near : document.valueStart(near);
    }
    Row at = document.row(row);
    int deepest = view.folds.deepestVisible(row);
    if (at.depth() > deepest || (at.depth() == deepest && at.kind().isCloser())) {
      return document.ancestor(row, deepest);
    }
    return at.kind().isCloser() && view.mode != Mode.LINE ? up(row, 1) : row;
  }
}
