package jless.query;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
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
import jless.scan.page.Kind;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;
import jless.source.ScratchFile;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * Objects as RFC 4180 CSV, with a column for every key that any of them has. As the header must
 * come first, rows wait in memory, and beyond a few megabytes in a temporary file.
 */
public final class CsvTable implements AutoCloseable {
  private static final int ROWS_IN_MEMORY = 4 << 20;

  /** What a spreadsheet takes for the start of a formula, also in their full-width forms. */
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final ScratchFile file = new ScratchFile();

  /** Each row as a JSON array of the number of its cells and its CSV text. */
  private final Out waiting = Out.inMemory();

  private long fileSize;

  /** Adds a row. A value that is no object goes in a "value" column. */
  public void add(Value record, @Nullable String fileName) {
    List<String> cells = new ArrayList<>();
    if (fileName != null) {
      put(cells, "file", quote(fileName, true));
    }
    if (record.kind().isObject()) {
      for (Value member = record.firstChild(); member != null; member = member.next()) {
        put(cells, member.key(), cell(member));
      }
    } else {
      put(cells, "value", cell(record));
    }
    new JsonWriter(waiting, Layout.MINIFIED)
        .beginArray()
        .token(Integer.toString(cells.size()))
        .string(String.join(",", cells))
        .end();
    if (waiting.newline().size() > ROWS_IN_MEMORY) {
      spill();
    }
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

  private static String cell(Value value) {
    Kind kind = value.kind();
    String text = value.text();
    return kind == Kind.NULL ? "" : quote(text, kind != Kind.NUMBER || text.endsWith("Infinity"));
  }

  private static String quote(String text, boolean guard) {
    String bare = text.stripLeading();
    boolean formula =
        (!bare.isEmpty() && FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0)
            || text.startsWith("\t")
            || text.startsWith("\r");
    String safe = guard && formula ? "'" + text : text;
    // Semicolons and tabs too, as some spreadsheets split cells there.
    boolean plain = safe.chars().noneMatch(c -> "\",;\t\r\n".indexOf(c) >= 0);
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  private void spill() {
    for (int done = 0; done < waiting.size(); ) {
      int count = file.write(fileSize, waiting.array(), done, waiting.size() - done);
      done += count;
      fileSize += count;
    }
    waiting.clear();
  }

  /** Gives the header and then each row, without line ends, for as long as they are wanted. */
  public void writeTo(Predicate<String> lines) {
    if (fileSize > 0) {
      spill();
    }
    Store rows =
        fileSize > 0
            ? file.asStore(fileSize)
            : new MemoryStore(Arrays.copyOf(waiting.array(), waiting.size()));
    boolean wanted =
        !columns.isEmpty()
            && lines.test(
                columns.keySet().stream()
                    .map(key -> quote(key, true))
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
    file.close();
  }
}
