package jless.view;

import static java.util.Objects.requireNonNull;

import jless.document.Document;
import jless.document.Document.SeekResult;
import jless.document.NotIndexedYet;
import jless.document.Row;
import jless.document.Selection;
import jless.scan.page.DepthRange;
import org.jspecify.annotations.Nullable;

/**
 * The rows that are visible, given the mode, the folds and the filter.
 *
 * @param treeMode the mode itself, or for a table the one that it was opened from
 * @param otherFolds log mode has folds of its own; these are the ones that are not in force
 * @param viewed what its records are
 * @param waits whether a move that reaches the last known row must wait for those on their way
 */
record Outline(
    Document document,
    Mode mode,
    Mode treeMode,
    Folds folds,
    Folds otherFolds,
    @Nullable Selection selection,
    ViewedRecords viewed,
    boolean waits) {
  Outline on(Document other, boolean nowWaits) {
    return new Outline(other, mode, treeMode, folds, otherFolds, selection, viewed, nowWaits);
  }

  Outline with(@Nullable Selection other) {
    return new Outline(document, mode, treeMode, folds, otherFolds, other, viewed, waits);
  }

  Outline with(ViewedRecords other) {
    return new Outline(document, mode, treeMode, folds, otherFolds, selection, other, waits);
  }

  Outline with(Folds inForce, Folds others) {
    return new Outline(document, mode, treeMode, inForce, others, selection, viewed, waits);
  }

  Outline inMode(Mode other) {
    return new Outline(
        document,
        other,
        other.isTree() ? other : treeMode,
        folds,
        otherFolds,
        selection,
        viewed,
        waits);
  }

  Outline refreshed() {
    return with(folds.refreshed(document), otherFolds.refreshed(document));
  }

  /** To be called on reaching the last visible row that is known. */
  void reachedEnd() {
    if (waits && (document.isBusy() || (selection != null && selection.busy()))) {
      throw new NotIndexedYet();
    }
  }

  /** As {@link Document#seek}, among the visible rows from {@code minDepth} to {@code maxDepth}. */
  SeekResult seek(long from, long stop, long nth, int minDepth, int maxDepth) {
    int step = stop > from ? 1 : -1;
    long passed = 0;
    for (long row = from; row != stop; ) {
      long edge = nearer(folds.edge(row, step), stop, step);
      if (folds.isElided(row)) {
        row = edge;
        continue;
      }
      Selection.Run run = selection == null ? null : selection.run(document, row, step);
      if (run != null && !run.shown()) {
        row = nearer(run.edge(), stop, step);
        continue;
      }
      if (run != null) {
        edge = nearer(run.edge(), edge, step);
      }
      int deepest = folds.deepestVisible(row);
      int deepestCloser = mode == Mode.LINE ? Math.min(deepest - 1, maxDepth) : -1;
      DepthRange range = new DepthRange(minDepth, Math.min(deepest, maxDepth), deepestCloser);
      SeekResult found = document.seek(row, edge, nth - passed, range);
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
      reachedEnd();
      found = seek(document.rows() - 1, row, 1, 0, maxDepth).row();
    }
    return found == Document.NONE ? row : found;
  }

  long up(long row, long count, int maxDepth) {
    long found = count == 0 ? row : seekWithin(row - 1, -1, count, maxDepth);
    if (found == Document.NONE) {
      found = seek(0, row, 1, 0, maxDepth).row();
    }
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
        && folds.isCollapsed(row.number(), row.depth());
  }

  boolean isExpanded(Row row) {
    return row.kind().isOpener() && !isCollapsed(row);
  }

  boolean isFilteredOut(long row) {
    return selection != null && selection.hides(document, row);
  }

  /** The row if it is visible, or else the one that stands for it; none if nothing is visible. */
  long standIn(long row) {
    if (folds.isElided(row)) {
      return standIn(requireNonNull(folds.diff()).standIn(row));
    }
    if (selection != null && isFilteredOut(row)) {
      // A hidden run starts with a record, and the focus goes to another one or to their container.
      long runStart =
          row < selection.frontier()
              ? selection.run(document, row, -1).edge() + 1
              : selection.frontier();
      int depth = document.depth(runStart);
      long next = seek(row, document.childrenEnd(selection.container()), 1, 0, depth).row();
      if (next != Document.NONE && document.kind(next).isCloser()) {
        next = Document.NONE;
      }
      long near = next != Document.NONE ? next : seek(row, -1, 1, 0, depth).row();
      return near == Document.NONE ? near : document.valueStart(near);
    }
    Row at = document.row(row);
    int deepest = folds.deepestVisible(row);
    if (at.depth() > deepest || (at.depth() == deepest && at.kind().isCloser())) {
      return document.ancestor(row, deepest);
    }
    return at.kind().isCloser() && mode != Mode.LINE ? up(row, 1) : row;
  }
}
