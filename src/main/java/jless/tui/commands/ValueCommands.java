package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import jless.base.InputException;
import jless.base.Threads;
import jless.base.UserException;
import jless.config.ConfigFiles;
import jless.document.Document;
import jless.document.Index;
import jless.document.NotIndexedYet;
import jless.document.Selection;
import jless.format.Numbers;
import jless.format.Out;
import jless.format.OutputException;
import jless.json.DocumentPaths;
import jless.json.Records;
import jless.json.Value;
import jless.query.Schema;
import jless.query.SchemaReports;
import jless.scan.Scan;
import jless.scan.page.Kind;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.MemoryStore;
import jless.source.SafeFile;
import jless.source.Store;
import jless.terminal.Programs;
import jless.tui.Launch;
import jless.tui.Outcome;
import jless.tui.Session;
import org.jspecify.annotations.Nullable;

/** The commands that save the focused value, or open something made from it on top of the view. */
final class ValueCommands {

  private ValueCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Saving and looking closer");
    table.onFocus(
        "write FILE",
        "Save the value, or what a filter shows; as CSV to a .csv; ! overwrites",
        ValueCommands::write);
    table.onFocus("schema", "Show the shape of the value", ValueCommands::schema);
    table.onFocus("open", "Show a string that holds JSON as a tree", ValueCommands::open);
    table.onFocus(
        "pipe COMMAND",
        "Feed the value to a shell command, and show its output",
        ValueCommands::pipe);
    table.onFocus("pick", "With --pick, print the value and exit", ValueCommands::pick);
  }

  private static void write(Call call) {
    String name = call.required("a file name");

    Selection subset = subset(call, records -> records.contain(call.document(), call.value()));
    refuseOverwriting(call, ConfigFiles.expand(name));
    Export export =
        new Export(call.value(), subset, name.toLowerCase(Locale.ROOT).endsWith(".csv"));
    String what = subset == null ? "the value" : Numbers.counted(subset.passed(), "record");
    Session session = call.session();
    session.inBackground(
        "Writing " + name,
        false,
        document -> save(export, document, name, call.forced()),
        size -> session.inform("Wrote " + what + " to " + name + " (" + Numbers.bytes(size) + ")"));
  }

  /** Returns the size of the file. */
  private static long save(Export export, Document document, String name, boolean replace) {
    try {
      Path target = ConfigFiles.expand(name);
      SafeFile.write(
          target, replace, false, out -> export.write(document, new Out(out, false, false)));
      return Files.size(target);
    } catch (IOException e) {
      throw new InputException("Cannot write " + name + ": " + InputException.describe(e));
    }
  }

  /** What the filter shows, once it is done; null unless the command applies to its container. */
  private static @Nullable Selection subset(Call call, Predicate<Records> appliesTo) {
    Selection filtered = call.view().selection();
    if (filtered == null || !appliesTo.test(new Records(filtered.container()))) {
      return null;
    }
    if (filtered.busy()) {
      throw new NotIndexedYet();
    }
    return filtered;
  }

  private static void refuseOverwriting(Call call, Path target) {
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    for (Input input : call.session().launch().inputs()) {
      try {
        // Standard input may be a file too.
        if (Files.isSameFile(
            target, Objects.requireNonNullElse(input.regularFile(), Path.of("/dev/stdin")))) {
          throw new UserException(target + " is the input, which is never overwritten");
        }
      } catch (IOException _) {
        // One of the two is gone, so they are not the same.
      }
    }
    if (!call.forced()) {
      throw new UserException(target + " exists; :write! overwrites it");
    }
  }

  private static void schema(Call call) {
    long row = call.value();
    boolean allRecords = call.document().depth(row) == 0 && call.document().hasManyRoots();
    String name =
        allRecords
            ? "schema of all records"
            : "schema of " + DocumentPaths.shown(call.document(), row);
    call.inBackground(
        "Reading the shape",
        document -> schemaOf(document, row, allRecords),
        schema -> show(call, name, schema));
  }

  private static Schema schemaOf(Document document, long row, boolean allRecords) {
    Schema schema = new Schema(Schema.Options.DEFAULT);
    Value value = Value.at(document, allRecords ? 0 : row);
    do {
      schema.add(value);
    } while (allRecords && value.next() != null);
    return schema;
  }

  private static void show(Call call, String name, Schema schema) {
    byte[] json = SchemaReports.annotated(schema).getBytes(UTF_8);
    call.overlay(name, new MemoryStore(json), Dialect.LENIENT);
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
    call.inBackground(
        "Opening",
        document -> jsonIn(Value.at(document, row)),
        store -> call.overlay(title, store, Dialect.LENIENT));
  }

  private static Store jsonIn(Value string) {
    Store store = new MemoryStore(string.text().getBytes(UTF_8));
    Document inner = new Document(new Index(new Scan(store, Dialect.LENIENT), () -> {}));
    if (LongStream.range(0, Math.min(inner.rows(), 1000)).allMatch(at -> inner.kind(at).isText())) {
      throw new UserException("The string holds no JSON");
    }
    return store;
  }

  private static void pipe(Call call) {
    String line = call.required("a shell command");
    Selection subset = subset(call, records -> records.parent(call.document()) == call.value());
    Process process;
    try {
      process = Programs.shell(line).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new InputException("Cannot run a shell: " + InputException.describe(e));
    }
    Document document = Document.inBackground(call.pane().index(), () -> !process.isAlive());
    Export export = new Export(call.value(), subset, false);
    Threads.start(
        "pipe",
        () -> {
          try (OutputStream in = process.getOutputStream()) {
            export.write(document, new Out(in, false, false));
          } catch (IOException | OutputException | InputException | CancellationException _) {
            // The command has stopped reading, as head does, or sees its input end early.
          }
        });
    Store output = Input.stream(line, process.getInputStream(), Input.Options.DEFAULT).open();
    call.overlay("| " + line, output, Dialect.LENIENT).ownProgram(process);
  }

  private static void pick(Call call) {
    if (call.session().launch().pick() == Launch.Pick.NOTHING) {
      throw new UserException("Picking needs the flag --pick");
    }
    Value value = Value.at(Document.inBackground(call.pane().index(), () -> false), call.value());
    String path = DocumentPaths.of(call.document(), call.value()).rest().toString();
    call.session().end(new Outcome.Picked(value, path));
  }
}
