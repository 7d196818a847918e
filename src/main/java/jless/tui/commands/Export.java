package jless.tui.commands;

import java.util.function.Consumer;
import jless.document.Document;
import jless.document.Selection;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Records;
import jless.json.Value;
import jless.json.YamlWriter;
import jless.json.YamlWriter.Framing;
import jless.query.table.CsvTable;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * What goes to a file or a pipe: the records in the {@code subset} if there is one, and else the
 * value at a row, which for {@link Document#NONE} is the whole input.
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
    } else if (subset == null && row == Document.NONE) {
      writeWhole(document, out);
    } else if (subset == null) {
      pretty.write(Value.at(document, row));
      out.newline();
    } else if (new Records(subset.container()).parent(document) == Document.NONE) {
      forEachRecord(document, new JsonWriter(out, Layout.MINIFIED)::writeLine);
    } else {
      var _ =
          document.kind(new Records(subset.container()).parent(document)).isObject()
              ? pretty.beginObject()
              : pretty.beginArray();
      forEachRecord(document, record -> pretty.keyOf(record).write(record));
      pretty.end();
      out.newline();
    }
    out.flush();
  }

  /** Writes it as YAML, and returns whether that kept any comments that the input has. */
  boolean writeYaml(Document document, Out out) {
    long parent = subset == null ? Document.NONE : new Records(subset.container()).parent(document);
    Framing framing =
        parent == Document.NONE
            ? Framing.DOCUMENTS
            : document.kind(parent).isObject() ? Framing.MEMBERS : Framing.ITEMS;
    YamlWriter yaml = new YamlWriter(out, framing);
    if (subset != null) {
      forEachRecord(document, record -> yaml.add(document, record.row()));
    } else if (row == Document.NONE) {
      yaml.addAll(document);
    } else {
      yaml.add(document, row);
    }
    yaml.finish(document);
    return !yaml.lostComments();
  }

  /** A lone value is pretty-printed, and each of several gets a line. */
  private static void writeWhole(Document document, Out out) {
    JsonWriter json =
        new JsonWriter(
            out,
            document.awaitChild(Document.NONE, 1) == Document.NONE
                ? Layout.PRETTY
                : Layout.MINIFIED);
    for (Value value = Value.at(document, Document.NONE).firstChild();
        value != null;
        value = value.next()) {
      json.writeLine(value);
    }
  }

  /** With no subset, an array's elements are the records, and any other value is the only one. */
  private void forEachRecord(Document document, Consumer<Value> action) {
    if (subset == null && row != Document.NONE && document.kind(row) != Kind.ARRAY) {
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
