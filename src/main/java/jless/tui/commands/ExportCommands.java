package jless.tui.commands;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import jless.base.InputException;
import jless.base.Threads;
import jless.base.UserException;
import jless.config.ConfigFiles;
import jless.document.Document;
import jless.format.Numbers;
import jless.format.Out;
import jless.format.OutputException;
import jless.output.OutputFormat;
import jless.records.Records;
import jless.scan.page.Kind;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.SafeFile;
import jless.source.Store;
import jless.terminal.Programs;
import jless.tui.Session;
import jless.tui.pane.Pane;
import org.jspecify.annotations.Nullable;

/** The commands that save values to a file, or feed them to a shell command. */
final class ExportCommands {

  private ExportCommands() {}

  static void addTo(CommandTable table) {
    table.headingForOneInput("Saving and piping");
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
    OutputFormat format = OutputFormat.ofFile(name);
    Export export = toWrite(call, format, all);
    Path target = ConfigFiles.expand(name);
    refuseOverwriting(call, target);
    Session session = call.session();
    session.inBackground(
        "Writing " + name,
        false,
        document -> save(export, format, document, target, name, call.forced()),
        session::inform);
  }

  private static Export toWrite(Call call, @Nullable OutputFormat format, boolean all) {
    Document document = call.document();
    // One line of what a command printed is seldom what is wanted.
    if (all
        || !call.view().mode().isTree()
        || (call.pane().input() == null && document.kind(call.view().focus()).isText())) {
      return Export.all(call, format);
    }
    boolean narrowed = call.pane().query().asked().narrows();
    if (narrowed && call.records().contain(document, call.view().focus())) {
      return Export.records(call, call.records());
    }
    long value = call.value();
    if (Export.isByRecord(format) && document.kind(value) == Kind.ARRAY) {
      return Export.records(call, Records.childrenOf(value));
    }
    if (format != null && format.isTable()) {
      return Export.records(call, call.records());
    }
    if (narrowed) {
      return new Export.OfValue(value, "the unfiltered value");
    }
    return new Export.OfValue(
        value, document.hasManyRoots() ? "this value (:%write takes all)" : "the value");
  }

  /** Returns the message that says so. */
  private static String save(
      Export export,
      @Nullable OutputFormat format,
      Document document,
      Path target,
      String name,
      boolean replace) {
    AtomicReference<Export.Written> what = new AtomicReference<>();
    try {
      SafeFile.write(
          target,
          replace,
          false,
          stream -> {
            Out out = new Out(stream, false, false);
            what.set(export.write(document, format, out));
            out.flush();
          });
      return "Wrote " + what + " to " + name + " (" + Numbers.bytes(Files.size(target)) + ")";
    } catch (IOException e) {
      throw new InputException("Cannot write " + name + ": " + InputException.describe(e));
    }
  }

  private static void refuseOverwriting(Call call, Path target) {
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    for (Input input :
        call.session().panes().inputs().stream().flatMap(each -> each.parts().stream()).toList()) {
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
    boolean atRecords =
        all
            || (call.pane().query().asked().narrows()
                && call.records().parent(call.document()) == call.value());
    Export export =
        atRecords ? Export.all(call, null) : new Export.OfValue(call.value(), "the value");
    CommandLine command = new CommandLine(call.session().config(), call.pane());
    String source = atRecords ? command.piping() : command.valueAt(call.value());
    Process process;
    try {
      process = Programs.shell(line).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new InputException("Cannot run a shell: " + InputException.describe(e));
    }
    Document document = Document.inBackground(call.pane().index(), () -> !process.isAlive());
    Store output = Input.stream(line, process.getInputStream(), Input.Options.DEFAULT).open();
    // Read as a log is, so that a line such as 2 "a" from uniq -c stays one line of text.
    Pane result = call.overlay("| " + line, output, Dialect.LOG);
    result.producer().own(process);
    result.producer().setCommand(source == null ? null : source + " | " + line);
    Threads.start("pipe", () -> feed(process, export, document, result));
  }

  private static void feed(Process process, Export export, Document document, Pane result) {
    try (OutputStream in = process.getOutputStream()) {
      Out out = new Out(in, false, false);
      Export.Written written = export.write(document, null, out);
      out.flush();
      if (!written.remarks().isEmpty()) {
        result.notice("the command got " + written + " as its input");
      }
    } catch (InputException e) {
      result.notice("the command got only part of its input: " + e.getMessage());
    } catch (IOException | OutputException | CancellationException _) {
      // The command has stopped reading, as head does.
    }
  }
}
