package jless.view;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.JsonWriter;
import jless.json.Text;
import jless.json.Value;

/** Paints table mode: a header, and a line for each record. */
final class TablePainter {
  private final View view;
  private final Table table;
  private final TableLayout layout;
  private final Theme theme;
  private final List<Long> records;
  private final int labelWidth;

  /** The columns that are on the screen, wholly or in part. */
  private final List<Integer> columns = new ArrayList<>();

  TablePainter(View view, Table table) {
    this.view = view;
    this.table = table;
    this.layout = new TableLayout(view, table);
    this.theme = view.display().theme();
    this.records = layout.records();
    this.labelWidth = layout.labelWidth(records);
    int room = view.width() - TableLayout.GAP - labelWidth;
    int pinned = layout.pinned(room);
    int first = Math.max(pinned, table.cursor().firstColumn());
    for (int column = pinned > 0 ? 0 : first;
        column < table.columns().shown().size() && room > TableLayout.GAP;
        column = column + 1 == pinned ? first : column + 1) {
      columns.add(column);
      room -= TableLayout.GAP + table.width(column);
    }
  }

  List<Line> paint(Highlighter highlighter) {
    List<Line> lines = new ArrayList<>(view.height() > 1 ? List.of(header()) : List.of());
    long focused =
        view.isEmpty() ? Document.NONE : table.records().recordAt(view.document(), view.focus());
    records.forEach(record -> lines.add(row(record, record == focused, highlighter)));
    return lines.subList(0, Math.min(lines.size(), view.height()));
  }

  /** The column at a cell of the screen, counted from 0. */
  int columnAt(int x) {
    int found = Table.LABELS;
    int start = TableLayout.GAP + labelWidth;
    for (int column : columns) {
      if (x > start) {
        found = column;
      }
      start += TableLayout.GAP + table.width(column);
    }
    return found;
  }

  private Line header() {
    Line line = new Line(view.width());
    boolean moreLeft =
        table.cursor().firstColumn() > layout.pinned(view.width() - TableLayout.GAP - labelWidth);
    line.add(moreLeft ? "‹" : " ", theme.style(Role.PREVIEW)).pad(labelWidth + 1, Style.PLAIN);
    for (int column : columns) {
      boolean numeric =
          records.stream().anyMatch(record -> layout.cell(record, column).isRightAligned());
      Style style =
          theme
              .style(Role.HEADER)
              .plus(column == table.cursor().column() ? theme.style(Role.FOCUS) : Style.PLAIN);
      int width = Math.min(table.width(column), line.pad(TableLayout.GAP, Style.PLAIN).room());
      List<Glyph> title =
          Glyphs.cutEnd(shortened(layout.title(column), table.width(column)), width);
      int spare = width - Glyphs.width(title);
      line.pad(numeric ? spare : 0, Style.PLAIN)
          .add(title, style)
          .pad(numeric ? 0 : spare, Style.PLAIN);
    }
    if (!columns.isEmpty()
        && columns.getLast() < table.columns().shown().size() - 1
        && line.room() > 0) {
      line.pad(line.room() - 1, Style.PLAIN).add("›", theme.style(Role.PREVIEW));
    }
    return line;
  }

  /** A heading loses its parents' names first, as its end tells more than its start. */
  private static List<Glyph> shortened(String heading, int width) {
    List<Glyph> glyphs = Glyphs.of(heading);
    for (int dot = heading.indexOf('.');
        dot >= 0 && Glyphs.width(glyphs) > width;
        dot = heading.indexOf('.', dot + 1)) {
      glyphs = Glyphs.of("…" + heading.substring(dot + 1));
    }
    return glyphs;
  }

  private Line row(long record, boolean focused, Highlighter highlighter) {
    Line line = new Line(view.width()).add(focused ? "▶ " : "  ", theme.style(Role.FOCUS_NUMBER));
    boolean isText = view.document().kind(record).isText();
    add(
        line,
        layout.cell(record, Table.LABELS),
        labelWidth,
        focused && (isText || table.cursor().column() == Table.LABELS),
        highlighter);
    if (isText) {
      Text whole = Value.at(view.document(), record).token();
      StyledText colored = StyledText.ofColored(whole, theme);
      Cell text =
          new Cell(
              record,
              (colored == null ? whole : colored.text()).glyphs(line.room()),
              Role.TEXT,
              colored == null);
      add(line.pad(TableLayout.GAP, Style.PLAIN), text, line.room(), false, highlighter);
      return line;
    }
    for (int column : columns) {
      int width = Math.min(table.width(column), line.pad(TableLayout.GAP, Style.PLAIN).room());
      add(
          line,
          layout.cell(record, column),
          width,
          focused && column == table.cursor().column(),
          highlighter);
    }
    return line;
  }

  private void add(Line line, Cell cell, int width, boolean focused, Highlighter highlighter) {
    Row row = cell.verbatim() ? view.document().row(cell.row()) : null;

    Style style =
        (row == null || cell.role() == Role.KEY
                ? theme.style(cell.role())
                : JsonWriter.styleOf(Value.of(row), cell.role(), theme))
            .plus(focused ? theme.style(Role.FOCUS) : Style.PLAIN);
    Style padding = focused ? style : Style.PLAIN;
    int end = line.width() + width;
    int spare = width - Glyphs.width(cell.glyphs());
    line.pad(cell.isRightAligned() ? spare : 0, padding);
    // Keys often start alike, as "node_modules/" does, so a long one loses its start.
    boolean keepsEnd = cell.role() == Role.KEY;
    List<Glyph> glyphs = cell.glyphs();
    if (spare < 0) {
      glyphs = keepsEnd ? Glyphs.tail(glyphs, width - 1) : Glyphs.head(glyphs, width - 1);
    }
    line.add(spare < 0 && keepsEnd ? "…" : "", style);
    for (Glyph glyph : glyphs) {
      Role mark = row == null ? null : highlighter.at(row, glyph.from());
      line.add(glyph, mark == null ? style : theme.style(mark));
    }
    line.add(spare < 0 && !keepsEnd ? "…" : "", style).pad(end - line.width(), padding);
  }
}
