package jless.view;

import static java.util.Objects.requireNonNull;

import java.util.List;
import jless.document.Document;
import jless.json.DocumentPaths;
import jless.json.Step;
import jless.output.table.Columns;
import jless.query.Sort;
import jless.query.sort.SortedRows;
import jless.records.Field;
import org.jspecify.annotations.Nullable;

/** Moves in a table. The view must be in table mode. */
public final class TableMotions {

  private TableMotions() {}

  static Table tableOf(View view) {
    return requireNonNull(view.table());
  }

  static RecordOrder order(View view, Table table) {
    return new RecordOrder(view.outline, table.records(), table.sorted());
  }

  static View settle(View view, Table table) {
    return new TableLayout(view, table).settle();
  }

  /** Focuses the cell nearest a row, with the columns as they are. */
  public static View toNearestCell(View view, long row) {
    return focusOn(view, tableOf(view), row);
  }

  /** Focuses the record nearest a row, and the column that the row is in if that is shown. */
  static View focusOn(View view, Table table, long row) {
    Field column = columnOf(view, table, row);
    int index = column == null ? -1 : table.columns().indexOf(column);
    return settle(
        view,
        table.at(
            order(view, table).near(Math.max(0, row)),
            index >= 0 ? index : table.cursor().column()));
  }

  /** The column that a row is in: one that is shown, if any holds it. Null if it is in no field. */
  private static @Nullable Field columnOf(View view, Table table, long row) {
    Document document = view.document();
    long record = row == Document.NONE ? row : table.records().recordAt(document, row);
    if (record == Document.NONE || document.depth(row) == document.depth(record)) {
      return null;
    }
    List<Step> path = DocumentPaths.of(document, row).steps();
    List<Step> steps = path.subList(document.depth(record) + 1, path.size());
    Field known = null;
    for (int length = Math.min(steps.size(), 32); length > 0; length--) {
      Field column = Field.of(steps.subList(0, length));
      if (table.columns().indexOf(column) >= 0) {
        return column;
      }
      known = table.columns().known().getOrDefault(column.name(), known);
    }
    Field whole = Field.of(steps);
    // An object whose members are columns is reached by the first of them.
    return known != null
        ? known
        : table.columns().shown().stream()
            .filter(column -> column.name().startsWith(whole.name() + "."))
            .findFirst()
            .orElse(whole);
  }

  /** Goes to a row's cell, showing its column if need be; or to the tree, if it is in no record. */
  static View toRow(View view, long row) {
    Table table = tableOf(view);
    if (table.records().recordAt(view.document(), row) == Document.NONE) {
      return Motions.toRow(TableVisits.leave(view), row, true);
    }
    Field column = view.isFilteredOut(row) ? null : columnOf(view, table, row);
    boolean missing = column != null && table.columns().indexOf(column) < 0;
    return focusOn(
        view, missing ? table.with(table.columns().with(requireNonNull(column))) : table, row);
  }

  /** Puts the focus on a record that is shown, as near as can be to the one that holds a row. */
  static View repaired(View view, long row) {
    Table table = tableOf(view);
    long position = table.cursor().record();
    boolean stays =
        position != RecordOrder.NONE
            && row == view.focus()
            && row < view.document().rows()
            && !view.isFilteredOut(row);
    return settle(
        view,
        stays
            ? table
            : table.at(order(view, table).near(Math.max(0, row)), table.cursor().column()));
  }

  /** Moves down some records, or up if that is negative. */
  public static View down(View view, long count) {
    Table table = tableOf(view);
    RecordOrder order = order(view, table);
    long from = table.cursor().record();
    boolean beyondAll = Math.abs(count) > view.document().rows();
    long to = !beyondAll ? order.step(from, count) : count > 0 ? order.last() : order.first();
    if (count > 0
        && order.next(to) == RecordOrder.NONE
        && view.document().childrenEnd(table.records().container()) == view.document().rows()) {
      view.outline.reachedEnd();
    }
    return settle(view, table.at(to, table.cursor().column()));
  }

  /** Moves the window and the focus together by some records. */
  public static View scroll(View view, long count) {
    Table table = tableOf(view);
    return down(
        view.with(table.scrolledTo(order(view, table).step(table.cursor().top(), count))), count);
  }

  public static View page(View view, double pages) {
    return scroll(view, (long) (pages * TableLayout.rowsOf(view)));
  }

  /** Scrolls so that this share of the screen is above the focus. */
  public static View place(View view, double share) {
    Table table = tableOf(view);
    return settle(
        view,
        table.scrolledTo(
            order(view, table)
                .step(table.cursor().record(), -(long) (share * TableLayout.rowsOf(view)))));
  }

  /** Goes to the record that has this index, or to the last. */
  public static View toIndex(View view, long index) {
    Table table = tableOf(view);
    long row = view.document().awaitChild(table.records().parent(view.document()), index);
    return row == Document.NONE
        ? down(view, Long.MAX_VALUE)
        : settle(view, table.at(order(view, table).near(row), table.cursor().column()));
  }

  /** Moves right some columns, or left if that is negative. */
  public static View right(View view, long count) {
    Table table = tableOf(view);
    return settle(
        view,
        table.at(
            table.cursor().record(),
            Math.clamp(
                table.cursor().column() + count,
                Table.LABELS,
                table.columns().shown().size() - 1)));
  }

  /** Focuses the cell at a place on the screen. */
  static View click(View view, int screenRow, int x) {
    Table table = tableOf(view);
    long record =
        screenRow == 0
            ? table.cursor().record()
            : order(view, table).step(table.cursor().top(), screenRow - 1L);
    return settle(view, table.at(record, new TablePainter(view, table).columnAt(x)));
  }

  static boolean isAtEnd(View view) {
    return order(view, tableOf(view)).next(tableOf(view).cursor().record()) == RecordOrder.NONE;
  }

  /** Changes the columns, and focuses the one at an index. */
  public static View withColumns(View view, Columns columns, int focused) {
    Table table = tableOf(view);
    Table.Cursor old = table.cursor();
    int column = Math.min(focused, columns.shown().size() - 1);
    int firstColumn = Math.clamp(column, 0, old.firstColumn());
    return settle(
        view,
        table.with(columns).with(new Table.Cursor(old.record(), column, old.top(), firstColumn)));
  }

  /**
   * Puts the records in another order, or without {@code rows} in that of the input. Unless the
   * focus is to stay on its record, it goes to the first.
   */
  public static View sorted(
      View view, @Nullable Sort sort, @Nullable SortedRows rows, boolean keepFocus) {
    Table old = tableOf(view);
    Table table = old.sortedBy(sort, rows);
    RecordOrder order = order(view, table);
    long record = keepFocus ? order.near(Math.max(0, view.focus())) : order.first();
    Table moved = table.at(record, old.cursor().column()).scrolledTo(0);
    return view.mode().isTree() ? view.with(moved) : settle(view, moved);
  }
}
