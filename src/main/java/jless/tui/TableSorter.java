package jless.tui;

import static java.util.Objects.requireNonNull;

import java.util.List;
import jless.document.Document;
import jless.document.Selection;
import jless.query.Query;
import jless.query.Sort;
import jless.query.sort.SortedRows;
import jless.query.stage.FieldWatch;
import jless.tui.jobs.Job;
import jless.tui.pane.FilterJob;
import jless.tui.pane.Pane;
import jless.tui.pane.RecordPass;
import jless.view.Table;
import jless.view.TableMotions;

/** Sorts the table on the screen, in the background. */
public final class TableSorter {
  private TableSorter() {}

  /** Sorts the records that pass the filter, once that is done, and goes to the first. */
  public static void sort(Session session, Sort sort) {
    Pane pane = session.pane();
    pane.show(TableMotions.sorted(pane.view(), sort, null, true));
    start(session, sort, false, () -> {});
  }

  /** Sorts again if a filter or a reload has undone the order; returns whether it had. */
  static boolean resort(Session session) {
    Table table = session.pane().view().shownTable();
    Sort sort = table == null ? null : table.pendingSort();
    if (sort != null) {
      start(session, sort, true, () -> {});
    }
    return sort != null;
  }

  /** Goes on with something once the table on the screen, if there is one, is in its order. */
  static void whenSorted(Session session, boolean keepFocus, Runnable then) {
    Table table = session.pane().view().shownTable();
    Sort sort = table == null ? null : table.pendingSort();
    if (sort == null) {
      then.run();
    } else {
      start(session, sort, keepFocus, then);
    }
  }

  private static void start(Session session, Sort sort, boolean mayKeepFocus, Runnable then) {
    Pane pane = session.pane();
    // If the sort fails or is cancelled, the table is simply not sorted.
    Runnable giveUp = () -> pane.show(TableMotions.sorted(pane.view(), null, null, true));
    if (pane.view().isFiltering()) {
      session.enter(
          new InputMode.PendingCommand(
              "Filtering", null, () -> start(session, sort, mayKeepFocus, then), giveUp, true));
      return;
    }
    FilterJob filter = pane.query().job();
    boolean keepFocus = mayKeepFocus && (filter == null || !filter.hasMovedFocus());
    RecordPass pass = pane.query().pass(requireNonNull(pane.view().table()).records());
    Job<SortedRows> job =
        Job.start(session.wake(), self -> sortedRows(self.open(pane.index()), pass, sort));
    Runnable finish =
        () -> {
          SortedRows sorted;
          try {
            sorted = job.result();
          } catch (RuntimeException e) {
            giveUp.run();
            throw e;
          }
          session.move(view -> TableMotions.sorted(view, sort, sorted, keepFocus), then);
        };
    session.enter(new InputMode.PendingCommand("Sorting", job, finish, giveUp, true));
  }

  private static SortedRows sortedRows(Document document, RecordPass pass, Sort sort) {
    try (SortedRows.Sorter sorter = new SortedRows.Sorter(sort, Query.ALL)) {
      FieldWatch watch = new FieldWatch(List.of(sort.field()), false);
      var _ = pass.run(document, Query.NONE, watch.before(sorter));
      watch.report(pass.settings().notices(), true);
      Selection selection = pass.shown().selection();
      long end =
          selection != null
              ? selection.frontier()
              : document.childrenEnd(pass.shown().records().container());
      return sorter.result(document, end);
    }
  }
}
