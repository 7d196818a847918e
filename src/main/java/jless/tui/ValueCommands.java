package jless.tui;

import static jless.tui.Command.onFocus;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import jless.base.InputException;
import jless.base.Threads;
import jless.base.UserException;
import jless.config.ConfigFiles;
import jless.document.Cursor;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.document.Selection;
import jless.format.Numbers;
import jless.format.Out;
import jless.format.OutputException;
import jless.query.DocumentPaths;
import jless.query.Schema;
import jless.query.SchemaReports;
import jless.scan.page.Kind;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.SafeFile;
import jless.terminal.Programs;
import org.jspecify.annotations.Nullable;

/** The commands that save the focused value, or open something made from it on top of the view. */
final class ValueCommands {
  static final List<Command> ALL =
      List.of(
          onFocus(
              "write",
              "FILE",
              "Save the value, or what a filter shows; as CSV to a .csv; ! overwrites",
              ValueCommands::write),
          onFocus("schema", "Show the shape of the value", ValueCommands::schema),
          onFocus("open", "Show a string that holds JSON as a tree", ValueCommands::open),
          onFocus(
              "pipe",
              "COMMAND",
              "Feed the value to a shell command, and show its output",
              ValueCommands::pipe),
          onFocus("pick", "With --pick, print the value and exit", ValueCommands::pick));

  private ValueCommands() {}

  private static void write(Call call) {
    String name = call.required("a file name");
    Path target = ConfigFiles.expand(name);
    Selection subset =
        subset(call, parent -> FilterCommands.isWithin(call.document(), call.value(), parent));
    refuseOverwriting(call, target);
    Export export =
        new Export(call.value(), subset, name.toLowerCase(Locale.ROOT).endsWith(".csv"));
    String what =
        subset == null ? "the value" : Numbers.counted(subset.shown().cardinality(), "record");
    call.session()
        .inBackground(
            "Writing " + name,
            call.pane().index,
            false,
            document -> {
              try {
                SafeFile.write(
                    target,
                    call.forced(),
                    false,
                    out -> export.write(document, new Out(out, false, false)));
                return Files.size(target);
              } catch (IOException e) {
                throw new InputException(
                    "Cannot write " + name + ": " + InputException.describe(e));
              }
            },
            size ->
                call.session()
                    .inform("Wrote " + what + " to " + name + " (" + Numbers.bytes(size) + ")"));
  }

  /** What the filter shows, once it is done; null unless the command applies to its container. */
  private static @Nullable Selection subset(Call call, LongPredicate appliesTo) {
    Selection filtered = call.view().selection();
    if (filtered == null || !appliesTo.test(filtered.parent())) {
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
    for (Input input : call.session().launch.inputs()) {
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
    call.session()
        .inBackground(
            "Reading the shape",
            call.pane().index,
            true,
            document -> {
              Schema schema = new Schema(Schema.Options.DEFAULT);
              Cursor cursor = document.cursor(allRecords ? 0 : row);
              do {
                schema.add(cursor);
              } while (allRecords && cursor.hasRow());
              return schema;
            },
            schema -> {
              call.session()
                  .push(
                      Pane.ofText(
                          call.session(), name, SchemaReports.annotated(schema), Dialect.LENIENT));
              call.session()
                  .inform(
                      schema.isTruncated()
                          ? "Only the first 100,000 paths are shown; q goes back"
                          : "q goes back");
            });
  }

  private static void open(Call call) {
    Cursor string = call.document().cursor(call.value());
    if (string.kind() != Kind.STRING) {
      throw new UserException("The focused value is not a string");
    }
    Pane pane =
        Pane.ofText(
            call.session(),
            "string at " + DocumentPaths.shown(call.document(), call.value()),
            string.text(),
            Dialect.LENIENT);
    Document inner = pane.view.document();
    if (LongStream.range(0, Math.min(inner.rows(), 1000))
        .allMatch(row -> inner.kind(row).isText())) {
      pane.close();
      throw new UserException("The string holds no JSON");
    }
    call.session().push(pane);
    call.session().inform("q goes back");
  }

  private static void pipe(Call call) {
    String line = call.required("a shell command");
    Selection subset = subset(call, parent -> parent == call.value());
    Process process;
    try {
      process = Programs.shell(line).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new InputException("Cannot run a shell: " + InputException.describe(e));
    }
    Document document = Document.inBackground(call.pane().index, () -> !process.isAlive());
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
    call.session().push(Pane.ofProgram(call.session(), "| " + line, process));
    call.session().inform("q goes back");
  }

  private static void pick(Call call) {
    if (call.session().launch.pick() == Launch.Pick.NOTHING) {
      throw new UserException("Picking needs the flag --pick");
    }
    Cursor value = Document.inBackground(call.pane().index, () -> false).cursor(call.value());
    call.session().outcome =
        new Outcome.Picked(
            value, DocumentPaths.of(call.document(), call.value()).rest().toString());
  }
}
