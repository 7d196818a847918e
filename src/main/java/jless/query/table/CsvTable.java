package jless.query.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.json.ValueStream;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.ScratchBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Objects as RFC 4180 CSV, with a column for every key that any of them has. As the header must
 * come first, rows wait in memory, and beyond a megabyte in a temporary file.
 */
public final class CsvTable implements AutoCloseable {

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final ScratchBuffer rows = new ScratchBuffer();

  /** Each row as a JSON array of the number of its cells and its CSV text. */
  private final Out waiting = Out.inMemory();

  /** Adds a row. A value that is no object goes in a "value" column. */
  public void add(Value record, @Nullable String fileName) {
    List<String> cells = new ArrayList<>();
    if (fileName != null) {
      put(cells, "file", TableFormat.CSV.text(fileName));
    }
    if (record.kind().isObject()) {
      for (Value member = record.firstChild(); member != null; member = member.next()) {
        put(cells, member.key(), TableFormat.CSV.cell(member));
      }
    } else {
      put(cells, "value", TableFormat.CSV.cell(record));
    }
    new JsonWriter(waiting, Layout.MINIFIED)
        .beginArray()
        .token(Integer.toString(cells.size()))
        .string(String.join(",", cells))
        .end();
    rows.append(waiting.newline().array(), 0, waiting.size());
    waiting.clear();
  }

  /** A key that comes twice in one object gets a second column. */
  private void put(List<String> cells, String key, String cell) {
    int column = columns.computeIfAbsent(key, _ -> columns.size());
    for (int copy = 2; column < cells.size() && !cells.get(column).isEmpty(); copy++) {
      column = columns.computeIfAbsent(key + "_" + copy, _ -> columns.size());
    }
    cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
    cells.set(column, cell);
  }

  /** Gives the header and then each row, without line ends, for as long as they are wanted. */
  public void writeTo(Predicate<String> lines) {

    boolean wanted =
        !columns.isEmpty()
            && lines.test(
                columns.keySet().stream()
                    .map(TableFormat.CSV::text)
                    .collect(Collectors.joining(",")));
    Value input =
        new ValueStream(new Scan(rows, Dialect.STRICT), new ValueStream.Observer() {}).input();
    for (Value row = input.release().firstChild(); wanted && row != null; row = row.next()) {
      long missing = columns.size() - Math.max(1, requireNonNull(row.element(0)).smallInteger());
      wanted = lines.test(requireNonNull(row.element(1)).text() + ",".repeat((int) missing));
    }
  }

  @Override
  public void close() {
    rows.close();
  }
}
