package jless.output.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import jless.base.Notices;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.Value;
import jless.output.sink.WritingSink;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as a table. If the columns are known, each row is written as it comes. Otherwise
 * the rows wait until the last has been seen, as the header must name every column.
 */
public final class TableSink extends WritingSink {
  private final TableFormat format;
  private final TableColumns columns;
  private final FormulaGuard guard;
  private final Notices notices;
  private final List<String> leadingHeadings;

  /** Takes each line, and returns whether to go on. */
  private Predicate<String> lines = this::write;

  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private final RowBuffer rows = new RowBuffer();
  private final List<Integer> widths = new ArrayList<>();

  /** The columns that have something other than numbers in them. */
  private final BitSet textual = new BitSet();

  public TableSink(
      TableFormat format, TableColumns columns, Out out, boolean guardsFormulas, Notices notices) {
    super(out);
    this.format = format;
    this.columns = columns;
    this.guard = new FormulaGuard(guardsFormulas, notices);
    this.notices = notices;
    this.leadingHeadings = Field.headings(columns.leading());
  }

  /** Has the lines go elsewhere than to the output. */
  public TableSink into(Predicate<String> other) {
    lines = other;
    return this;
  }

  private boolean write(String line) {
    out.text(withLineEnd(line));
    return true;
  }

  /** A carriage return would be shown as an escape on a terminal. */
  private String withLineEnd(String line) {
    return line + (format == TableFormat.CSV && !out.isGuarded() ? "\r\n" : "\n");
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.RECORDS || (trait == Trait.TAKES_COLUMNS && !columns.leading().isEmpty());
  }

  /** Whether each row can be written at once. */
  public boolean streams() {
    return !columns.open() && format != TableFormat.ALIGNED;
  }

  @Override
  protected boolean isOrdered() {
    return !streams();
  }

  @Override
  protected void begin() {
    if (streams()) {
      writeHeader(leadingHeadings);
    }
  }

  @Override
  protected BiConsumer<InputRecord, Out> newWriter() {
    List<FieldReader> readers = columns.leading().stream().map(Field::reader).toList();
    if (!streams()) {
      return (record, _) -> keep(record, readers);
    }
    return (record, to) -> {
      List<String> cells = new ArrayList<>();
      readers.forEach(reader -> cells.add(format.cell(cellOf(record, reader, true), guard)));
      to.text(withLineEnd(format.row(cells)));
    };
  }

  /** A record's cell in a column, which the user may have {@code chosen}. */
  public static @Nullable Value cellOf(InputRecord record, FieldReader reader, boolean chosen) {
    // A table adds the column "value" by itself only for the records that have no fields.
    boolean hasOwnColumns = !chosen && reader.field().isWhole() && record.value().isContainer();
    return hasOwnColumns ? null : reader.first(record);
  }

  private void keep(InputRecord record, List<FieldReader> readers) {
    TableRow row = new TableRow();
    for (int i = 0; i < readers.size(); i++) {
      row.put(leadingHeadings.get(i), cellOf(record, readers.get(i), !columns.open()));
    }
    if (columns.open()) {
      putOrigin(record, row);
      Cells.forEach(
          record.value(),
          columns.nested(),
          (path, cell) -> {
            String name = columns.nested() || path.isEmpty() ? Field.of(path).name() : cell.key();
            if (!isOmitted(name)) {
              row.put(name, cell);
            }
            return true;
          });
    }
    rows.add(row.cells);
  }

  /**
   * Where no columns were named, a record's file and its name are columns if they tell it apart.
   */
  private void putOrigin(InputRecord record, TableRow row) {
    if (!columns.leading().isEmpty()) {
      return;
    }
    if (record.sources().names().size() > 1) {
      row.put("file", Value.ofString(record.fileName()));
    }
    String name = record.name();
    if (name != null && columns.nested()) {
      row.put("key", Value.ofString(name));
    }
  }

  /** One record's cells, in the order of the columns so far. */
  private final class TableRow {
    final List<String> cells = new ArrayList<>();
    private final BitSet filled = new BitSet();

    /** A name that comes twice in one record gets a second column. */
    void put(String name, @Nullable Value value) {
      int column = positionOf(name);
      for (int copy = 2; column >= 0 && filled.get(column); copy++) {
        column = positionOf(name + "_" + copy);
      }
      if (column < 0) {
        return;
      }
      while (cells.size() <= column) {
        cells.add("");
      }
      cells.set(column, format.cell(value, guard));
      filled.set(column);
      if (format == TableFormat.ALIGNED) {
        widths.set(column, Math.max(widths.get(column), TableFormat.width(cells.get(column))));
        if (value != null && value.kind() != Kind.NUMBER && value.kind() != Kind.NULL) {
          textual.set(column);
        }
      }
    }
  }

  /** The position of a column, which is added if it is new; -1 if there is no room for it. */
  private int positionOf(String name) {
    Integer known = positions.get(name);
    if (known != null) {
      return known;
    }
    if (columns.nested() && positions.size() >= Columns.MOST) {
      notices.add(
          "columns",
          "the table has only the first "
              + Numbers.grouped(Columns.MOST)
              + " columns; name others with --columns");
      return -1;
    }
    widths.add(TableFormat.width(format.text(name, guard)));
    positions.put(name, positions.size());
    return positions.size() - 1;
  }

  @Override
  public void finish() {
    if (streams()) {
      start();
      return;
    }
    try (rows) {
      leadingHeadings.forEach(this::positionOf);
      if (!positions.isEmpty() && writeHeader(List.copyOf(positions.keySet()))) {
        rows.forEach(cells -> lines.test(line(cells)));
      }
    }
  }

  private boolean writeHeader(List<String> names) {
    List<String> cells = new ArrayList<>();
    names.forEach(name -> cells.add(format.text(name, guard)));
    return lines.test(line(cells))
        && (format != TableFormat.MARKDOWN || lines.test("|" + "---|".repeat(names.size())));
  }

  private String line(List<String> cells) {
    while (cells.size() < positions.size()) {
      cells.add("");
    }
    for (int i = 0; format == TableFormat.ALIGNED && i < cells.size(); i++) {
      cells.set(i, TableFormat.padded(cells.get(i), widths.get(i), !textual.get(i)));
    }
    return format.row(cells);
  }

  /** A field that is omitted, or that lies in one that is, gets no column. */
  private boolean isOmitted(String name) {
    for (int end = name.length();
        end > 0 && !columns.omitted().isEmpty();
        end = name.lastIndexOf('.', end - 1)) {
      if (columns.omitted().contains(name.substring(0, end))) {
        return true;
      }
    }
    return false;
  }
}
