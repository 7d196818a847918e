package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import java.util.function.Function;
import jless.base.UserException;
import jless.config.Settings;
import jless.document.Document;
import jless.json.JsonPath;
import jless.json.Value;
import jless.output.diff.DiffRun;
import jless.query.Query;
import jless.records.RecordRule;
import jless.records.Sources;
import jless.tui.Restorer;
import jless.tui.pane.Pane;
import jless.tui.pane.UndoHistory;

/** The commands that name the records, take the first of them, and undo changes of the query. */
final class QueryCommands {
  private QueryCommands() {}

  static void addTo(CommandTable table) {
    table.add(
        "records [PATH]",
        "Take the values at a path for the records, also across parents; with nothing, the usual ones",
        QueryCommands::records);
    table.add(
        "take [N]",
        "Show only the first N records that pass; all, if it is empty",
        c -> c.pane().query().setTake(countToTake(c)));
    table.add(
        "undo",
        "Take back the last N changes of filter, sort, columns, records or take",
        QueryCommands::undo);
    table.add("redo", "Make the last N undone changes again", QueryCommands::redo);
    table.add(
        "copy-command",
        "Copy the command line that prints the records on the screen",
        c -> CopyCommands.copy(c, "command", _ -> commandLine(c)));
    table.add(
        "print-command", "Print that command line", c -> CopyCommands.print(c, commandLine(c)));
  }

  private static void records(Call call) {
    if (call.argument().isEmpty()) {
      call.pane().query().nameRecords(null);
      return;
    }
    JsonPath path = JsonPath.parse(call.argument());
    call.inBackground(
        "Finding the records",
        document -> firstRecord(document, path, call.view().viewed().sources()),
        first -> {
          if (first == Document.NONE) {
            throw new UserException("There are no records at " + path.typed());
          }
          name(call, path, first);
        });
  }

  private static long firstRecord(Document document, JsonPath path, Sources sources) {
    Value first = RecordRule.firstValue(Value.at(document, Document.NONE));
    long[] found = {Document.NONE};
    if (first != null) {
      RecordRule.find(path, first, sources)
          .records()
          .forEach(
              document,
              0,
              record -> {
                found[0] = record.kind().isText() ? Document.NONE : record.row();
                return found[0] == Document.NONE;
              });
    }
    return found[0];
  }

  private static void name(Call call, JsonPath path, long first) {
    Pane pane = call.pane();
    pane.query().nameRecords(path);
    call.session()
        .perform(
            () -> {
              if (pane.hasFocus()
                  && call.records().recordAt(call.document(), call.view().focus())
                      == Document.NONE) {
                call.session().jumpTo(first);
              }
            });
  }

  static long countToTake(Call call) {
    long count = call.argument().isEmpty() ? Query.ALL : Settings.wholeNumber(call.argument());
    if (count == 0) {
      throw new UserException("expected 1 or more; :take alone shows all");
    }
    return count;
  }

  static void undo(Call call) {
    UndoHistory.Step step =
        call.pane().places().history().undo(call.pane().bookmark(), call.times());
    if (step == null) {
      throw new UserException("There is nothing to undo");
    }
    Restorer.revisit(
        call.session(), step.state(), Objects.requireNonNullElse(step.reopen(), () -> {}));
  }

  private static void redo(Call call) {
    UndoHistory.Step step =
        call.pane().places().history().redo(call.pane().bookmark(), call.times());
    if (step == null) {
      throw new UserException("There is nothing to redo");
    }
    Restorer.revisit(call.session(), step.state());
  }

  private static Function<Document, byte[]> commandLine(Call call) {
    DiffRun diff = call.diff();
    if (diff == null) {
      var _ = call.records();
    }
    CommandLine command = new CommandLine(call.session().config(), call.pane());
    String line = diff == null ? command.printing() : command.comparing(diff.request());
    if (line == null) {
      throw new UserException(
          diff == null
              ? "No command line gives this document; :%write saves it"
              : "No command line reads these two inputs");
    }
    return _ -> line.getBytes(UTF_8);
  }
}
