package jless.query.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jless.document.Document;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.PathWalker;

/** Writes a table as text. Text lines among the records are left out, as they have no cells. */
public final class TableExport {
  private TableExport() {}

  /**
   * Writes the header and every row, and returns what there is to say of it. Unless the user chose
   * the columns, those that only records off the screen have are found first and put last.
   */
  public static String write(
      Document document, TableRows rows, Columns columns, TableFormat format, Out out) {
    Columns.Survey survey = columns.survey();
    long[] counts = new long[2];
    boolean[] keyed = {false};
    rows.records()
        .forEach(
            document,
            0,
            record -> {
              if (rows.selection() == null || !rows.selection().hides(document, record.row())) {
                counts[record.kind().isText() ? 1 : 0]++;
                keyed[0] = record.hasKey();
                if (!columns.chosen()) {
                  survey.add(record);
                }
              }
              return true;
            });
    Columns all = survey.result();
    Stream<String> names = all.shown().stream().map(Column::name);
    out.write(
        format.header(Stream.concat(keyed[0] ? Stream.of("key") : Stream.empty(), names).toList()));
    writeRows(document, rows, all.shown(), keyed[0], format, out);
    return Numbers.counted(counts[0], "record")
        + (counts[1] == 0 ? "" : ", without " + Numbers.counted(counts[1], "text line") + ",")
        + (all.chosen() || all.known().size() < Columns.MOST
            ? ""
            : " in the first " + Numbers.grouped(Columns.MOST) + " columns");
  }

  /** Writes a row for each record; with {@code keyed}, that starts with the record's key. */
  public static void writeRows(
      Document document,
      TableRows rows,
      List<Column> columns,
      boolean keyed,
      TableFormat format,
      Out out) {
    rows.write(
        document,
        () -> {
          List<PathWalker> walkers =
              columns.stream().map(column -> new PathWalker(column.steps())).toList();
          return (record, line) -> {
            List<String> cells =
                new ArrayList<>(keyed ? List.of(format.text(record.key())) : List.of());
            for (int i = 0; i < walkers.size(); i++) {
              boolean lacks = columns.get(i).steps().isEmpty() && record.isContainer();
              cells.add(format.cell(lacks ? null : walkers.get(i).first(record)));
            }
            line.write(record.kind().isText() ? "" : format.row(cells));
          };
        },
        out);
  }
}
