package jless.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jless.document.Document;
import jless.output.table.Columns;
import jless.query.Sort;
import jless.query.sort.SortedRows;
import jless.records.Field;
import jless.records.Records;
import org.jspecify.annotations.Nullable;

/**
 * The state of table mode. A view keeps it while it shows the tree, so that it can come back.
 *
 * @param sorted null until the records have been put in the order that {@code sort} asks for
 * @param widths the most cells that each column has needed on the screen so far, by its id
 */
public record Table(
    Records records,
    Columns columns,
    @Nullable Sort sort,
    @Nullable SortedRows sorted,
    Map<String, Integer> widths,
    Cursor cursor,
    Visit visit) {
  /** In place of a column: the first one, with each record's index or key. */
  static final int LABELS = -1;

  /**
   * Which cell has the focus, and how far the table is scrolled.
   *
   * @param record a position in the {@link RecordOrder}, like {@code top}
   * @param firstColumn the leftmost column on the screen, but for the pinned ones
   */
  record Cursor(long record, int column, long top, int firstColumn) {}

  /**
   * Where the user was on last going between the tree and the table, so that going back changes
   * nothing.
   *
   * @param tableFocus the focused row in the table
   * @param cellIsOpen whether the tree is showing a cell that was opened from the table
   */
  record Visit(Position tree, long tableFocus, boolean cellIsOpen) {
    long treeFocus() {
      return tree.focus().row();
    }
  }

  static Table of(Records records, Columns columns, @Nullable Sort sort) {
    Visit none =
        new Visit(new Position(ScreenLine.NOWHERE, ScreenLine.NOWHERE, 0, 0), Document.NONE, false);
    return new Table(
        records, columns, sort, null, Map.of(), new Cursor(RecordOrder.NONE, 0, 0, 0), none);
  }

  /** The focused column; null while the focus is on a record's index or key. */
  public @Nullable Field column() {
    return cursor.column() == LABELS ? null : columns.shown().get(cursor.column());
  }

  /** The focused record's place among the sorted ones, from 0; -1 if it is not one of them. */
  public long rank() {
    return sorted != null && cursor.record() < sorted.size() ? cursor.record() : -1;
  }

  /** The sort that has been asked for and not yet done; null if there is none. */
  public @Nullable Sort pendingSort() {
    return sorted == null ? sort : null;
  }

  /** Whether the focus is on a cell that its record has no value for. */
  public boolean isAtAbsentCell(View view) {
    Field column = column();
    return column != null
        && !column.isWhole()
        && column.property() == null
        && !view.document().kind(view.focus()).isText()
        && records.recordAt(view.document(), view.focus()) == view.focus();
  }

  Table with(Cursor other) {
    return new Table(records, columns, sort, sorted, widths, other, visit);
  }

  Table with(Columns other) {
    return new Table(records, other, sort, sorted, widths, cursor, visit);
  }

  Table with(Visit other) {
    return new Table(records, columns, sort, sorted, widths, cursor, other);
  }

  Table withWidths(Map<String, Integer> other) {
    return new Table(records, columns, sort, sorted, other, cursor, visit);
  }

  Table sortedBy(@Nullable Sort other, @Nullable SortedRows rows) {
    return new Table(records, columns, other, rows, Map.of(), cursor, visit);
  }

  Table at(long record, int column) {
    return with(new Cursor(record, column, cursor.top(), cursor.firstColumn()));
  }

  Table scrolledTo(long top) {
    return with(new Cursor(cursor.record(), cursor.column(), top, cursor.firstColumn()));
  }

  int width(int column) {
    return widths.getOrDefault(columns.shown().get(column).name(), 0);
  }

  /**
   * The columns that are shown, after a map's keys. Those are on the screen even where they are no
   * column.
   */
  public List<Field> columnsToExport(Document document) {
    List<Field> fields = new ArrayList<>(columns.shown());
    Field key = Field.of(Field.Property.KEY);
    if (records.areMembers(document) && !fields.contains(key)) {
      fields.addFirst(key);
    }
    return fields;
  }
}
