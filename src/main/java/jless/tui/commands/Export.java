package jless.tui.commands;

import java.util.function.Consumer;
import jless.document.Document;
import jless.document.Selection;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Records;
import jless.json.Value;
import jless.query.CsvTable;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The value at a row, or if there is a {@code subset} the records in that, for a file or a pipe.
 */
record Export(long row, @Nullable Selection subset, boolean csv) {
  void write(Document document, Out out) {
    JsonWriter pretty = new JsonWriter(out, Layout.PRETTY);
    if (csv) {
      try (CsvTable table = new CsvTable()) {
        forEachRecord(document, record -> table.add(record, null));
        table.writeTo(
            line -> {
              out.write(line).write("\r\n");
              return true;
            });
      }
    } else if (subset == null) {
      pretty.write(Value.at(document, row));
      out.newline();
    } else if (new Records(subset.container()).parent(document) == Document.NONE) {
      forEachRecord(document, new JsonWriter(out, Layout.MINIFIED)::writeLine);
    } else {
      forEachRecord(document, pretty.beginArray()::write);
      pretty.end();
      out.newline();
    }
    out.flush();
  }

  /** With no subset, an array's elements are the records, and any other value is the only one. */
  private void forEachRecord(Document document, Consumer<Value> action) {
    if (subset == null && document.kind(row) != Kind.ARRAY) {
      action.accept(Value.at(document, row));
      return;
    }
    new Records(subset == null ? row : subset.container())
        .forEach(
            document,
            0,
            record -> {
              if (subset == null || !subset.hides(document, record.row())) {
                action.accept(record);
              }
              return true;
            });
  }
}
