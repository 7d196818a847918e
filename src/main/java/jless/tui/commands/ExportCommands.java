package jless.tui.commands;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import jless.base.InputException;
import jless.base.Threads;
import jless.base.UserException;
import jless.config.ConfigFiles;
import jless.document.Document;
import jless.document.Selection;
import jless.format.Numbers;
import jless.format.Out;
import jless.format.OutputException;
import jless.json.Records;
import jless.query.table.Columns;
import jless.query.table.TableExport;
import jless.query.table.TableFormat;
import jless.query.table.TableRows;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.SafeFile;
import jless.source.Store;
import jless.terminal.Programs;
import jless.tui.Session;
import jless.tui.pane.Filter;
import jless.view.Mode;
import jless.view.Table;
import org.jspecify.annotations.Nullable;

/** The commands that save values to a file, or feed them to a shell command. */
final class ExportCommands {
  /** Writes a file's content, and returns what to call it in the message. */
  private interface Content {
    String write(Document document, Out out);
  }

  private ExportCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Saving and piping");
    table.onFocus(
        "write FILE",
        "Save the value, what a filter shows, or the table; ! overwrites",
        c -> write(c, false));
    table.add(
        "%write FILE",
        "Save all the records that pass, or the whole document", c -> write(c, true));
    table.onFocus(
        "pipe COMMAND",
        "Feed the value to a shell command, and show its output",
        c -> pipe(c, false));
    table.add(
        "%pipe COMMAND",
        "Feed it all the records that pass, or the whole document", c -> pipe(c, true));
  }

  private static void write(Call call, boolean all) {
    String name = call.required("a file name");
    Content content = contentOf(call, name, all);
    Path target = ConfigFiles.expand(name);
    refuseOverwriting(call, target);
    Session session = call.session();
    session.inBackground(
        "Writing " + name,
        false,
        document -> save(content, document, target, name, call.forced()),
        session::inform);
  }

  private static Content contentOf(Call call, String name, boolean all) {
    TableFormat format = TableFormat.of(name);
    boolean yaml = name.matches("(?i).*\\.ya?ml");
    Table table = call.view().mode() == Mode.TABLE ? call.view().table() : null;
    if (format != null && (table != null || format != TableFormat.CSV)) {
      TableRows rows =
          new TableRows(
              call.records(), call.finishedSelection(), table == null ? null : table.sort());
      return (document, out) ->
          TableExport.write(
              document, rows, table == null ? Columns.NONE : table.columns(), format, out);
    }
    // One line of what a command printed is seldom what is wanted.
    boolean whole =
        all || (call.pane().input() == null && call.document().kind(call.view().focus()).isText());
    Selection subset =
        subset(call, records -> whole || records.contain(call.document(), call.view().focus()));
    String value =
        call.pane().filter() != null
            ? "the value, unfiltered,"
            : call.document().hasManyRoots() ? "this value (:%write takes all)" : "the value";
    Export export =
        new Export(whole || subset != null ? Document.NONE : call.value(), subset, format != null);
    String what =
        subset != null ? Numbers.counted(subset.passed(), "record") : whole ? "everything" : value;
    return (document, out) -> {
      if (yaml) {
        return export.writeYaml(document, out)
            ? what
            : what.replaceFirst(",?$", ", without comments,");
      }
      export.write(document, out);
      return what;
    };
  }

  /** Returns the message that says so. */
  private static String save(
      Content content, Document document, Path target, String name, boolean replace) {
    AtomicReference<String> what = new AtomicReference<>();
    try {
      SafeFile.write(
          target,
          replace,
          false,
          stream -> {
            Out out = new Out(stream, false, false);
            what.set(content.write(document, out));
            out.flush();
          });
      return "Wrote " + what + " to " + name + " (" + Numbers.bytes(Files.size(target)) + ")";
    } catch (IOException e) {
      throw new InputException("Cannot write " + name + ": " + InputException.describe(e));
    }
  }

  /** What the filter shows, once it is done; null unless the command applies to its records. */
  private static @Nullable Selection subset(Call call, Predicate<Records> appliesTo) {
    Filter filter = call.pane().filter();
    return filter != null && appliesTo.test(filter.records()) ? call.finishedSelection() : null;
  }

  private static void refuseOverwriting(Call call, Path target) {
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    for (Input input : call.session().panes().inputs()) {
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

  private static void pipe(Call call, boolean all) {
    String line = call.required("a shell command");
    Selection subset =
        subset(call, records -> all || records.parent(call.document()) == call.value());
    Export export = new Export(all ? Document.NONE : call.value(), subset, false);
    Process process;
    try {
      process = Programs.shell(line).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new InputException("Cannot run a shell: " + InputException.describe(e));
    }
    Document document = Document.inBackground(call.pane().index(), () -> !process.isAlive());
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
    // Read as a log is, so that a line such as 2 "a" from uniq -c stays one line of text.
    call.overlay("| " + line, output, Dialect.LOG).ownProgram(process);
  }
}
