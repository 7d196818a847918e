package jless.tui;

import static java.util.Objects.requireNonNull;

import jless.document.NotIndexedYet;
import jless.query.table.Sort;
import jless.query.table.TableRows;
import jless.tui.pane.Filter;
import jless.tui.pane.Pane;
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
      Filter filter = pane.filter();
      boolean keepFocus = filter == null || !filter.hasMovedFocus();
      session.perform(() -> start(session, sort, keepFocus));
    }
    return sort != null;
  }

  private static void start(Session session, Sort sort, boolean keepFocus) {
    Pane pane = session.pane();
    if (pane.isFiltering()) {
      throw new NotIndexedYet();
    }
    TableRows rows =
        new TableRows(requireNonNull(pane.view().table()).records(), pane.view().selection(), sort);
    session.inBackground(
        "Sorting",
        true,
        rows::sortedRows,
        sorted ->
            session.move(view -> TableMotions.sorted(view, sort, sorted, keepFocus), () -> {}));
  }
}
