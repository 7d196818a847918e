package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.base.UserException;
import jless.document.Document;
import jless.format.Out;
import jless.json.DocumentPaths;
import jless.json.JsonWriter;
import jless.json.KeySorter;
import jless.json.Layout;
import jless.json.Value;
import jless.output.schema.Schema;
import jless.output.schema.SchemaReports;
import jless.query.Query;
import jless.records.Records;
import jless.scan.page.Kind;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;
import jless.source.Spool;
import jless.source.Store;
import jless.tui.Launch;
import jless.tui.Outcome;
import jless.tui.pane.Pane;
import jless.tui.pane.RecordPass;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** The commands that save the focused value, or open something made from it on top of the view. */
final class ValueCommands {

  private ValueCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Looking closer");
    table.onFocus(
        "sort-keys",
        "Show the value with the keys of its objects in order",
        ValueCommands::sortKeys);
    table.onFocus(
        "schema",
        "Show the shape of the records that pass, or else of the value",
        ValueCommands::schema);
    table.onFocus(
        "sizes", "List what is in the container by its bytes, the largest first", SizeList::open);
    table.onFocus(
        "open",
        "Show the JSON, YAML, base64, JWT or text that is in a string",
        ValueCommands::open);

    table.onFocus("pick", "With --pick, print the value and exit", ValueCommands::pick);
  }

  private static void schema(Call call) {
    View view = call.view();
    Document document = call.document();
    Records records = call.records();
    long focus = document.valueStart(view.focus());
    boolean narrowed =
        call.pane().query().shown().choosesRecords() && records.contain(document, focus);
    boolean atRecord =
        records.recordAt(document, focus) == focus || focus == records.parent(document);
    boolean amongMany = document.depth(focus) == 0 && document.hasManyRoots();
    CommandLine command = new CommandLine(call.session().config(), call.pane());
    if (!view.mode().isTree()
        || amongMany
        || (narrowed && atRecord)
        || (call.pane().query().shown().choosesRecords() && document.depth(focus) == 0)) {
      RecordPass pass =
          call.pane().query().pass(narrowed || !amongMany ? records : Records.TOP_LEVEL);
      String name =
          "schema of " + (view.selection() == null ? "all records" : "the records that pass");
      call.inBackground(
          "Reading the shape",
          own -> schemaOf(own, pass),
          schema -> show(call, name, schema, command.running("schema")));
      return;
    }
    String value = command.valueAt(focus);
    call.inBackground(
        "Reading the shape",
        own -> schemaOf(Value.at(own, focus)),
        schema ->
            show(
                call,
                "schema of " + DocumentPaths.shown(document, focus),
                schema,
                value == null ? null : value + " | jless schema"));
  }

  private static Schema schemaOf(Value value) {
    Schema schema = new Schema(Schema.Options.DEFAULT);
    schema.add(value);
    return schema;
  }

  private static Schema schemaOf(Document document, RecordPass pass) {
    Schema schema = new Schema(Schema.Options.DEFAULT);
    var _ =
        pass.run(
            document,
            Query.NONE,
            record -> {
              schema.add(record.value());
              return true;
            });
    return schema;
  }

  private static void show(Call call, String name, Schema schema, @Nullable String command) {
    byte[] json = SchemaReports.annotated(schema).getBytes(UTF_8);
    call.overlay(name, new MemoryStore(json), Dialect.LENIENT).producer().setCommand(command);
    if (schema.isTruncated()) {
      call.session().inform("Only the first 100,000 paths are shown; q goes back");
    }
  }

  private static void open(Call call) {
    long row = call.value();
    if (call.document().kind(row) != Kind.STRING) {
      throw new UserException("The focused value is not a string");
    }
    String title = "string at " + DocumentPaths.shown(call.document(), row);
    String value = new CommandLine(call.session().config(), call.pane()).valueAt(row);
    call.inBackground(
        "Opening",
        document -> StringContent.of(Value.at(document, row).text()),
        content -> {
          call.overlay(title, content.store(), content.dialect())
              .producer()
              .setCommand(content.command().apply(value));
          call.session().inform("Opened as " + content.description() + "; q goes back");
        });
  }

  private static void sortKeys(Call call) {
    long row = call.value();
    Pane source = call.pane();
    Document document = Document.inBackground(source.index(), () -> false);
    Store sorted =
        Spool.of(
            stream -> {
              Out out = new Out(stream, false, false);
              KeySorter.write(Value.at(document, row), new JsonWriter(out, Layout.MINIFIED));
              out.newline().flush();
            });
    String value = new CommandLine(call.session().config(), source).valueAt(row);
    Pane result = call.overlay(source.name() + ", keys in order", sorted, Dialect.LENIENT);
    result.standFor(source, row);
    result.producer().setCommand(CommandLine.withJq(value, "-S", "."));
  }

  private static void pick(Call call) {
    if (call.session().launch().pick() == Launch.Pick.NOTHING) {
      throw new UserException("Picking needs the flag --pick");
    }
    Value value = Value.at(Document.inBackground(call.pane().index(), () -> false), call.value());
    String path = call.pane().base().pathOf(call.document(), call.value()).toString();
    call.session().end(new Outcome.Picked(value, path));
  }
}
