package jless.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.format.Glyphs;
import jless.json.Step;
import jless.json.Value;
import jless.output.table.ColumnSurvey;
import jless.output.table.Columns;
import jless.query.Sort;
import jless.records.Field;

/** Works out what of a table is on the screen: its records, its columns, and their widths. */
final class TableLayout {
  /** The cells before a row's label, and between two columns. */
  static final int GAP = 2;

  /** A heading widens its column to this many cells, and beyond only for its last name. */
  private static final int USUAL_HEADING = 20;

  private static final Field KEY = Field.of(Field.Property.KEY);

  /** What a record's index is cached under. No column has a wildcard. */
  private static final Field INDEX = Field.of(List.of(new Step.Each()));

  private final View view;
  private final RecordOrder order;
  private Table table;

  TableLayout(View view, Table table) {
    this.view = view;
    this.table = table;
    this.order = new RecordOrder(view.outline, table.records(), table.sorted());
  }

  /** How many records a view has room for under the header. */
  static int rowsOf(View view) {
    return Math.max(1, view.height() - 1);
  }

  /** The view with its table scrolled to the focused cell, and the focus on that cell's value. */
  View settle() {
    long current = table.cursor().record();
    if (current == RecordOrder.NONE) {
      return view.with(table).at(ScreenLine.NOWHERE, ScreenLine.NOWHERE);
    }
    int rows = rowsOf(view);
    int margin = Math.min(view.display().scrolloff(), (rows - 1) / 2);
    long highest = order.step(current, margin + 1L - rows);
    // A filter may have hidden the old top, so the new one is found by steps from the focus.
    long top = order.step(current, -margin);
    while (top > highest && top > table.cursor().top()) {
      top = order.previous(top);
    }
    // No record hides above the top while the bottom is blank.
    table = table.scrolledTo(order.step(order.step(top, rows - 1L), 1L - rows));
    List<Long> records = records();
    table = table.with(survey(records));
    table =
        table.at(current, Math.min(table.cursor().column(), table.columns().shown().size() - 1));
    scrollSideways(records);
    long record = order.rowAt(current);
    long cell = cell(record, table.cursor().column()).row();
    ScreenLine focus = ScreenLine.of(cell == Document.NONE ? record : cell);
    return view.with(table).at(focus, focus);
  }

  /** The first rows of the records on the screen. */
  List<Long> records() {
    List<Long> records = new ArrayList<>();
    for (long at =
            table.cursor().record() == RecordOrder.NONE ? RecordOrder.NONE : table.cursor().top();
        at != RecordOrder.NONE && records.size() < rowsOf(view);
        at = order.next(at)) {
      records.add(order.rowAt(at));
    }
    return records;
  }

  /** The table's columns, with any that these records have besides. */
  Columns survey(List<Long> records) {
    ColumnSurvey survey = new ColumnSurvey(table.columns(), view.viewed().sources().areMerged());
    Set<Long> covered = view.cache.coveredBy(table.columns());
    try {
      for (long record : records) {
        if (!covered.contains(record)) {
          survey.add(view.viewed().sources().recordOf(Value.at(view.document(), record)));
          if (survey.isEmpty()) {
            covered.add(record);
          }
        }
      }
    } catch (NotIndexedYet _) {
      // The rest of the last record is surveyed when it has arrived.
    }
    return survey.result();
  }

  Cell cell(long record, int column) {
    if (column == Table.LABELS) {
      boolean byKey = table.columns().indexOf(KEY) < 0;
      return view.cache
          .cells
          .computeIfAbsent(record, _ -> new HashMap<>())
          .computeIfAbsent(byKey ? KEY : INDEX, _ -> Cell.labelOf(view.document(), record, byKey));
    }
    Field shown = table.columns().shown().get(column);
    return view.cache
        .cells
        .computeIfAbsent(record, _ -> new HashMap<>())
        .computeIfAbsent(
            shown,
            _ ->
                Cell.of(
                    view.document(),
                    record,
                    shown,
                    table.columns().chosen(),
                    view.viewed().sources()));
  }

  int labelWidth(List<Long> records) {
    return Math.min(
        view.width() / 3,
        records.stream().mapToInt(record -> cell(record, Table.LABELS).width()).max().orElse(1));
  }

  /** A column's name, with an arrow if the table is sorted by it. */
  String title(int column) {
    Field shown = table.columns().shown().get(column);
    Sort sort = table.sort();
    return shown.name()
        + (sort == null || table.sorted() == null || !sort.field().name().equals(shown.name())
            ? ""
            : sort.descending() ? " ▼" : " ▲");
  }

  /** A long heading may lose its parents' names, but keeps its own. */
  private int headingWidth(int column) {
    String title = title(column);
    int own = Glyphs.width(Glyphs.of("…" + title.substring(title.lastIndexOf('.') + 1)));
    return Math.min(Glyphs.width(Glyphs.of(title)), Math.clamp(own, USUAL_HEADING, Cell.WIDEST));
  }

  private int mostPinned() {
    return Math.min(table.columns().pinned(), table.columns().shown().size());
  }

  /** How many pinned columns there is room for, with a third of the screen left for the others. */
  int pinned(int room) {
    int count = 0;
    for (int used = 0;
        count < mostPinned() && used + GAP + table.width(count) <= room * 2 / 3;
        count++) {
      used += GAP + table.width(count);
    }
    return count;
  }

  private void scrollSideways(List<Long> records) {
    Map<String, Integer> widths = new HashMap<>(table.widths());
    Table.Cursor cursor = table.cursor();
    table = table.withWidths(Collections.unmodifiableMap(widths));
    IntUnaryOperator widen =
        column -> {
          int needed =
              records.stream().mapToInt(record -> cell(record, column).width()).max().orElse(0);
          needed = Math.max(needed, headingWidth(column));
          return GAP + widths.merge(table.columns().shown().get(column).name(), needed, Math::max);
        };
    int room = view.width() - GAP - labelWidth(records);
    int[] pinnedWidths = IntStream.range(0, mostPinned()).map(widen).toArray();
    int pinned = pinned(room);
    room -= Arrays.stream(pinnedWidths, 0, pinned).sum();
    int count = table.columns().shown().size();
    int first =
        Math.clamp(
            cursor.firstColumn(),
            Math.min(pinned, count),
            Math.max(pinned, cursor.column() < pinned ? count - 1 : cursor.column()));
    int used = 0;
    for (int column = cursor.column(); column >= first; column--) {
      used += widen.applyAsInt(column);
      if (used > room && column < cursor.column()) {
        first = column + 1;
      }
    }
    for (int column = first; column < count && room > 0; column++) {
      room -= widen.applyAsInt(column);
    }
    table = table.with(new Table.Cursor(cursor.record(), cursor.column(), cursor.top(), first));
  }
}
