package jless.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import jless.document.Cursor;
import jless.document.JsonString;
import jless.document.Pass;
import jless.format.Out;
import jless.format.Printer;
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

  /** Each row as the number of its cells, a comma, and a JSON string of its CSV text. */
  private final Out waiting = Out.inMemory();

  private long fileSize;

  /** Adds the value at the cursor and moves past it. What is no object goes in a "value" column. */
  public void add(Cursor cursor, @Nullable String fileName) {
    List<String> cells = new ArrayList<>();
    if (fileName != null) {
      put(cells, "file", quote(fileName, true));
    }
    if (cursor.kind() == Kind.OBJECT) {
      cursor.next();
      while (cursor.hasValue()) {
        put(cells, cursor.key(), cell(cursor));
      }
      cursor.next();
    } else if (cursor.kind().isObject()) {
      cursor.next();
    } else {
      put(cells, "value", cell(cursor));
    }
    waiting.write("[" + cells.size() + "," + JsonString.quote(String.join(",", cells)) + "]\n");
    if (waiting.size() > ROWS_IN_MEMORY) {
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

  private static String cell(Cursor cursor) {
    Kind kind = cursor.kind();
    String text = Printer.toText(cursor);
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
    for (Cursor row = new Pass(new Scan(rows, Dialect.STRICT)).start(); wanted && row.hasRow(); ) {
      Cursor pair = row.takeWhole();
      pair.next();
      int missing = columns.size() - Math.max(1, Integer.parseInt(pair.token()));
      pair.next();
      wanted = lines.test(pair.text() + ",".repeat(missing));
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
