package jless.tui;

import static java.util.Objects.requireNonNull;

import java.util.List;
import jless.document.Document;
import jless.document.Selection;
import jless.query.Query;
import jless.query.Sort;
import jless.query.sort.SortedRows;
import jless.query.stage.FieldWatch;
import jless.tui.pane.FilterJob;
import jless.tui.pane.Pane;
import jless.tui.pane.RecordPass;
import jless.view.Mode;
import jless.view.Table;
import jless.view.TableMotions;

/** Sorts the table on the screen, in the background. */
public final class TableSorter {
  private TableSorter() {}

  /** Sorts the records that pass the filter, once that is done, and goes to the first. */
  public static void sort(Session session, Sort sort) {
    start(session, sort, false);
  }

  /** Sorts again if a filter or a reload has undone the order; returns whether it had. */
  static boolean resort(Session session) {
    Pane pane = session.pane();
    Table table = pane.view().table();
    Sort sort =
        table == null || pane.view().mode() != Mode.TABLE || pane.isFiltering()
            ? null
            : table.pendingSort();
    if (sort != null) {
      // If this sort fails or is cancelled, the table is simply not sorted.
      pane.show(TableMotions.sorted(pane.view(), null, null, true));
      FilterJob filter = pane.filterJob();
      boolean keepFocus = filter == null || !filter.hasMovedFocus();
      session.perform(() -> start(session, sort, keepFocus));
    }
    return sort != null;
  }

  private static void start(Session session, Sort sort, boolean keepFocus) {
    Pane pane = session.pane();
    RecordPass pass = pane.pass(requireNonNull(pane.view().table()).records());
    session.inBackground(
        "Sorting",
        true,
        document -> sortedRows(document, pass, sort),
        sorted ->
            session.move(view -> TableMotions.sorted(view, sort, sorted, keepFocus), () -> {}));
  }

  private static SortedRows sortedRows(Document document, RecordPass pass, Sort sort) {
    try (SortedRows.Sorter sorter = new SortedRows.Sorter(sort)) {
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
