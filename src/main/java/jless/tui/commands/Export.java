package jless.tui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jless.base.Notices;
import jless.config.Setting;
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
import jless.output.table.FormulaGuard;
import jless.output.table.TableColumns;
import jless.query.Query;
import jless.query.Sink;
import jless.query.stage.FilterCounts;
import jless.records.Records;
import jless.tui.pane.RecordPass;
import jless.view.Table;
import org.jspecify.annotations.Nullable;

/** What goes to a file, a pipe or the clipboard: one value, a whole document, or some records. */
sealed interface Export {
  /**
   * What has been written.
   *
   * @param name what to call it in a message
   * @param remarks what was left out or changed on the way
   */
  record Written(String name, List<String> remarks) {
    private static Written by(YamlWriter yaml, String name) {
      return new Written(name, yaml.lostComments() ? List.of("without comments") : List.of());
    }

    /** The name and the remarks, for the middle of a sentence. */
    @Override
    public String toString() {
      return remarks.isEmpty() ? name : name + ", " + String.join(", ", remarks) + ",";
    }
  }

  /** Writes it. With no {@code format}, that is JSON in the layout that the input has. */
  Written write(Document document, @Nullable OutputFormat format, Out out);

  /** The records that pass, in the order shown; or where there are none to speak of, everything. */
  static Export all(Call call, @Nullable OutputFormat format) {
    if (!call.pane().query().shown().choosesRecords()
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
    return new OfRecords(
        call.pane().query().pass(records),
        call.view().shownTable(),
        call.session().config().settings().isOn(Setting.FORMULA_GUARD));
  }

  /** The value that starts at a row. */
  record OfValue(long row, String name) implements Export {
    @Override
    public Written write(Document document, @Nullable OutputFormat format, Out out) {
      if (format == OutputFormat.YAML) {
        YamlWriter yaml = new YamlWriter(out, Framing.DOCUMENTS);
        yaml.add(document, row);
        yaml.finish(document);
        return Written.by(yaml, name);
      }
      Layout layout = format == OutputFormat.JSONL ? Layout.MINIFIED : Layout.PRETTY;
      new JsonWriter(out, layout).write(Value.at(document, row));
      out.newline();
      return new Written(name, List.of());
    }
  }

  /**
   * All of a document. As JSON, a lone value is pretty-printed, and each of several gets a line.
   */
  record Whole() implements Export {
    @Override
    public Written write(Document document, @Nullable OutputFormat format, Out out) {
      if (format == OutputFormat.YAML) {
        YamlWriter yaml = new YamlWriter(out, Framing.DOCUMENTS);
        yaml.addAll(document);
        return Written.by(yaml, "everything");
      }
      boolean lone = document.awaitChild(Document.NONE, 1) == Document.NONE;
      JsonWriter json = new JsonWriter(out, lone ? Layout.PRETTY : Layout.MINIFIED);
      for (Value value = Value.at(document, Document.NONE).firstChild();
          value != null;
          value = value.next()) {
        json.writeLine(value);
      }
      return new Written("everything", List.of());
    }
  }

  /** Records, through the sinks of {@code --output}. A table gives them its order and columns. */
  record OfRecords(RecordPass pass, @Nullable Table table, boolean guardsFormulas)
      implements Export {
    @Override
    public Written write(Document document, @Nullable OutputFormat asked, Out out) {
      OutputFormat format = Objects.requireNonNullElse(asked, OutputFormat.JSON);
      Framing framing = framing(document);
      Notices notices = new Notices();
      Sink sink =
          format == OutputFormat.JSON && framing == Framing.DOCUMENTS
              ? JsonSink.asLog(out)
              : format.sink(
                  new OutputFormat.Target(
                      out, null, framing, columns(document), guardsFormulas, notices));
      // JSON Lines has no object round the records, so a map's keys are lost unless they are a
      // column.
      boolean losesKeys = format == OutputFormat.JSONL && framing == Framing.MEMBERS;
      Query query = Query.NONE.withSort(table == null ? null : table.sort());
      if (table != null && table.columns().chosen() && !format.isTable()) {
        query =
            query.withColumns(
                losesKeys ? table.columnsToExport(document) : table.columns().shown());
      }
      FilterCounts counts = pass.run(document, query, sink);

      List<String> remarks = new ArrayList<>();
      if (losesKeys && query.columns().isEmpty()) {
        remarks.add("without their keys");
      }
      if (counts.textLines() > 0 && !sink.has(Sink.Trait.SHOWS_TEXT)) {
        remarks.add("without " + Numbers.counted(counts.textLines(), "text line"));
      }
      notices.forEach(
          notice ->
              remarks.add(
                  notice.equals(FormulaGuard.NOTICE)
                      ? "with ' before formulas (:set noformula-guard)"
                      : notice));
      return new Written(Numbers.counted(counts.records(), "record"), remarks);
    }

    /**
     * The elements of one array are written as an array, and the members of an object as an object.
     */
    private Framing framing(Document document) {
      Records records = pass.shown().records();
      if (records.parent(document) == Document.NONE) {
        return Framing.DOCUMENTS;
      }
      return records.areMembers(document) ? Framing.MEMBERS : Framing.ITEMS;
    }

    /** The table's columns. Unless the user chose them, any other field that turns up is added. */
    private TableColumns columns(Document document) {
      if (table == null) {
        return TableColumns.of(List.of());
      }
      Columns columns = table.columns();
      return new TableColumns(
          table.columnsToExport(document), !columns.chosen(), columns.known().keySet(), true);
    }
  }
}
