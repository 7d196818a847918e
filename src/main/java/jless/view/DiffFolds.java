package jless.view;

import java.util.HashSet;
import java.util.Set;
import jless.output.diff.Mark;
import jless.output.diff.Marks;
import jless.scan.page.Nesting;

/**
 * How a diff is folded where the user has not said otherwise. Only containers with changes in them
 * are expanded. A run of unchanged siblings is <em>elided</em> but for its first row, which stands
 * for it, and a short old value is elided into the line of the new one.
 *
 * @param opened the first rows of the marks that the user has opened
 * @param allOpened whether that goes for all runs
 */
record DiffFolds(Marks marks, Set<Long> opened, boolean allOpened) {
  /** What is added or removed starts expanded if it has no more rows than this. */
  private static final int FEW_ROWS = 12;

  DiffFolds(Marks marks) {
    this(marks, Set.of(), false);
  }

  private boolean elides(Mark mark) {
    boolean isRun = mark.type() == Mark.Type.SAME && mark.count() > 1 && !allOpened;
    return (isRun || mark.type() == Mark.Type.SHORT_OLD) && !opened.contains(mark.row());
  }

  boolean isElided(long row) {
    Mark mark = marks.at(row);
    return elides(mark) && (row > mark.row() || mark.type() != Mark.Type.SAME);
  }

  /** Whether a row stands for a run. */
  boolean isSummary(long row) {
    Mark mark = marks.at(row);
    return elides(mark) && row == mark.row() && mark.type() == Mark.Type.SAME;
  }

  /** The row that stands for an elided one. */
  long standIn(long row) {
    Mark mark = marks.at(row);
    return mark.type() == Mark.Type.SAME ? mark.row() : mark.row() + 1;
  }

  /** With nothing elided in the mark that has a row. */
  DiffFolds opening(long row) {
    Mark mark = marks.at(row);
    Set<Long> more = new HashSet<>(opened);
    return elides(mark) && more.add(mark.row()) ? new DiffFolds(marks, more, allOpened) : this;
  }

  /** With every run opened, or else none. */
  DiffFolds reset(boolean open) {
    return new DiffFolds(marks, Set.of(), open);
  }

  /** The least depth at which the containers round a row are collapsed. */
  int collapsedFrom(long row) {
    Mark mark = marks.at(row);
    return switch (mark.type()) {
      case OPENER, MOVED_OPENER, CLOSER -> mark.depth() + 1;
      case SAME, MOVED -> mark.depth();
      case ADDED, REMOVED, OLD, SHORT_OLD, NEW ->
          mark.end() - mark.row() <= FEW_ROWS ? Nesting.MAX_DEPTH : mark.depth();
    };
  }

  /**
   * The first row, in the direction of {@code step}, for which one of the answers above may differ.
   */
  long edge(long row, int step) {
    Mark mark = marks.at(row);
    if (step > 0) {
      return isSummary(row) ? row + 1 : mark.end();
    }
    return elides(mark) && row > mark.row() ? mark.row() : mark.row() - 1;
  }
}
