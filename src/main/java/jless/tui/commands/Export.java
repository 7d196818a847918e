package jless.tui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jless.base.Notices;
import jless.document.Document;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.output.Framing;
import jless.output.JsonSink;
import jless.output.OutputFormat;
import jless.output.YamlWriter;
import jless.output.table.Columns;
import jless.output.table.TableColumns;
import jless.query.Query;
import jless.query.Sink;
import jless.query.stage.FilterCounts;
import jless.records.Field;
import jless.records.Records;
import jless.tui.pane.RecordPass;
import jless.view.Table;
import org.jspecify.annotations.Nullable;

/** What goes to a file, a pipe or the clipboard: one value, a whole document, or some records. */
sealed interface Export {
  /**
   * Writes it, and returns what to call it in a message.
   *
   * @param format null where none is asked for, which is JSON in the layout that the input has
   */
  String write(Document document, @Nullable OutputFormat format, Out out);

  /** The records that pass, in the order shown; or where there are none to speak of, everything. */
  static Export all(Call call, @Nullable OutputFormat format) {
    if (!call.pane().query().choosesRecords()
        && call.view().mode().isTree()
        && !isByRecord(format)) {
      return new Whole();
    }
    return records(call, call.records());
  }

  /** Whether a format has a line or a row for each record. */
  static boolean isByRecord(@Nullable OutputFormat format) {
    return format != null && (format.isTable() || format == OutputFormat.JSONL);
  }

  static Export records(Call call, Records records) {
    Table table = call.view().shownTable();
    return new OfRecords(call.pane().pass(records), table);
  }

  /** The value that starts at a row. */
  record OfValue(long row, String name) implements Export {
    @Override
    public String write(Document document, @Nullable OutputFormat format, Out out) {
      if (format == OutputFormat.YAML) {
        YamlWriter yaml = new YamlWriter(out, Framing.DOCUMENTS);
        yaml.add(document, row);
        yaml.finish(document);
        return yaml.lostComments() ? withoutComments(name) : name;
      }
      Layout layout = format == OutputFormat.JSONL ? Layout.MINIFIED : Layout.PRETTY;
      new JsonWriter(out, layout).write(Value.at(document, row));
      out.newline();
      return name;
    }
  }

  /**
   * All of a document. As JSON, a lone value is pretty-printed, and each of several gets a line.
   */
  record Whole() implements Export {
    @Override
    public String write(Document document, @Nullable OutputFormat format, Out out) {
      if (format == OutputFormat.YAML) {
        YamlWriter yaml = new YamlWriter(out, Framing.DOCUMENTS);
        yaml.addAll(document);
        return yaml.lostComments() ? withoutComments("everything") : "everything";
      }
      boolean lone = document.awaitChild(Document.NONE, 1) == Document.NONE;
      JsonWriter json = new JsonWriter(out, lone ? Layout.PRETTY : Layout.MINIFIED);
      for (Value value = Value.at(document, Document.NONE).firstChild();
          value != null;
          value = value.next()) {
        json.writeLine(value);
      }
      return "everything";
    }
  }

  /** Records, through the sinks of {@code --output}. A table gives them its order and columns. */
  record OfRecords(RecordPass pass, @Nullable Table table) implements Export {
    @Override
    public String write(Document document, @Nullable OutputFormat format, Out out) {
      Framing framing = framing(document);
      Notices notices = new Notices();
      Sink sink;
      if ((format == null || format == OutputFormat.JSON) && framing == Framing.DOCUMENTS) {
        sink = JsonSink.asLog(out);
      } else {
        sink =
            Objects.requireNonNullElse(format, OutputFormat.JSON)
                .sink(new OutputFormat.Target(out, null, framing, columns(framing), notices));
      }
      Query query = Query.NONE.withSort(table == null ? null : table.sort());
      if (table != null && table.columns().chosen() && (format == null || !format.isTable())) {
        // JSON Lines has no object round the records, so a map's keys must be a column there.
        boolean hasFrame = format != OutputFormat.JSONL;
        query = query.withColumns(hasFrame ? table.columns().shown() : columns(framing).leading());
      }
      FilterCounts counts = pass.run(document, query, sink);

      StringBuilder what = new StringBuilder(Numbers.counted(counts.records(), "record"));
      if (counts.textLines() > 0 && !sink.has(Sink.Trait.SHOWS_TEXT)) {
        what.append(", without ")
            .append(Numbers.counted(counts.textLines(), "text line"))
            .append(',');
      }
      notices.forEach(notice -> what.append(" (").append(notice).append(')'));
      return what.toString();
    }

    /**
     * The elements of one array are written as an array, and the members of an object as an object.
     */
    private Framing framing(Document document) {
      Records records = pass.shown().records();
      long parent = records.parent(document);
      if (parent == Document.NONE) {
        return Framing.DOCUMENTS;
      }
      return document.kind(parent).isObject() ? Framing.MEMBERS : Framing.ITEMS;
    }

    /** The table's columns. Unless the user chose them, any other field that turns up is added. */
    private TableColumns columns(Framing framing) {
      if (table == null) {
        return TableColumns.of(List.of());
      }
      Columns columns = table.columns();
      List<Field> leading = new ArrayList<>(columns.shown());
      Field key = Field.of(Field.Property.KEY);
      if (framing == Framing.MEMBERS && !leading.contains(key)) {
        leading.addFirst(key);
      }
      return new TableColumns(leading, !columns.chosen(), columns.known().keySet(), true);
    }
  }

  private static String withoutComments(String name) {
    return name.replaceFirst(",?$", ", without comments,");
  }
}
