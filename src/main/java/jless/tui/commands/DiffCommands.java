package jless.tui.commands;

import java.util.List;
import jless.base.UserException;
import jless.config.ConfigFiles;
import jless.config.Settings;
import jless.diff.DiffRequest;
import jless.diff.Side;
import jless.document.Document;
import jless.document.Index;
import jless.document.NotIndexedYet;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.output.diff.DiffRun;
import jless.output.diff.Mark;
import jless.output.diff.Marks;
import jless.query.Query;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.MemoryStore;
import jless.tui.InputMode;
import jless.tui.Opener;
import jless.tui.Session;
import jless.tui.pane.Pane;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.Scrolling;

/**
 * The commands that compare two inputs and go from change to change, and what some others do in a
 * diff.
 */
final class DiffCommands {

  private DiffCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Comparing");
    table.add(
        "diff FILE",
        "Show what has changed from this file to another; with !, from that to this",
        DiffCommands::diff);
    table.add("next-change", "To the Nth next change", call -> step(call, call.times()));
    table.add("previous-change", "To the Nth previous change", call -> step(call, -call.times()));
    table.add(
        "change [N]",
        "To the first change, or to the one with this number",
        call ->
            toChange(call, call.argument().isEmpty() ? 1 : Settings.wholeNumber(call.argument())));
  }

  /** Says what the other commands do in a diff, where that differs. */
  static void adaptOthers(CommandTable table) {
    table.refuseInDiff("keep-value", "exclude-value", "count", "schema", "sizes", "sort-keys");
    table.refuseInDiff("toggle-log", "time", "timeline", "next-error", "previous-error");
    table.refuseInDiff("copy-all", "follow", "yaml", "json");
    table.inDiff("reload", DiffCommands::runAgain);
    table.inDiff("edit", DiffCommands::edit);
    DiffQueryCommands.adapt(table);
  }

  private static void diff(Call call) {
    String name = call.required("a file");
    Input other = Input.file(name, ConfigFiles.expand(name), Input.Options.DEFAULT);
    DiffRun present = call.diff();
    DiffRequest request =
        present != null ? present.request() : requestOf(call.pane(), call.session());
    Input own = present != null ? request.newer() : request.older();
    requireRepeatable(request);
    Pane pane =
        open(call, call.forced() ? request.between(other, own) : request.between(own, other), true);
    call.session().panes().push(pane);
    call.session().inform("]c and [c go from change to change; q goes back");
    show(call, 1);
  }

  /** The new pane keeps the mode of the present one. */
  private static Pane open(Call call, DiffRequest request, boolean hasty) {
    return Opener.openDiff(call.session(), request, hasty, call.view().mode() == Mode.LINE);
  }

  private static void requireRepeatable(DiffRequest request) {
    if (!request.isRepeatable()) {
      throw new UserException("A pipe cannot be read again to choose its records");
    }
  }

  /**
   * The request that compares a pane's input with itself, under the query that chooses its records.
   */
  private static DiffRequest requestOf(Pane pane, Session session) {
    Input input = pane.input();
    if (input == null || input.isMerged() || input.isFollowed()) {
      throw new UserException(
          "Only a file or a pipe that has an end can be compared, and " + pane.name() + " is none");
    }
    Query spooled = pane.content().spooled();
    boolean narrows = pane.query().asked().narrows();
    if (narrows && spooled.choosesRecords()) {
      throw new UserException(
          "A diff takes the query of the command line or that of the viewer, but not both");
    }
    Query query = narrows ? pane.query().shown() : spooled;
    return new DiffRequest(
        input, input, session.launch().dialect(), query, List.of(), List.of(), false);
  }

  /** Compares the inputs again, and goes back to the change with the same number. */
  private static void runAgain(Call call) {
    DiffRun diff = diffOf(call);
    long number =
        call.view().isEmpty() ? 1 : Math.max(1, diff.marks().changesUpTo(call.view().focus()));
    replace(call, diff.request(), !diff.wasTooHasty(), number);
    if (diff.wasTooHasty()) {
      call.session().inform("Some values have moved far, so the changes were paired again");
    }
  }

  /** Shows another comparison in place of the present one, at the change with a number. */
  static void replace(Call call, DiffRequest request, boolean hasty, long number) {
    requireRepeatable(request);
    Pane pane = open(call, request, hasty);
    pane.producer().inheritQueries(call.pane().producer());
    call.session().panes().replaceTop(pane);
    show(call, number);
  }

  /** It waits for a turn, in which the new pane learns the size of the screen. */
  private static void show(Call call, long number) {
    call.session()
        .enter(
            new InputMode.PendingCommand(
                "Comparing", null, () -> toChange(call, number), () -> {}, true));
  }

  static DiffRun diffOf(Call call) {
    DiffRun diff = call.diff();
    if (diff == null) {
      throw new UserException("That is for a diff; :diff FILE opens one");
    }
    return diff;
  }

  private static void step(Call call, long steps) {
    DiffRun diff = diffOf(call);
    if (!call.pane().hasFocus()) {
      return;
    }
    long focus = call.view().focus();
    long wanted =
        steps > 0
            ? diff.marks().changesUpTo(focus) + steps
            : diff.marks().changesUpTo(focus - 1) + 1 + steps;
    long nearest = steps > 0 ? wanted - steps + 1 : wanted - steps - 1;
    if (nearest < 1 || awaitChanges(diff, nearest) < nearest) {
      call.session().inform(steps > 0 ? "No later change" : "No earlier change");
    } else {
      toChange(call, wanted);
    }
  }

  /** How many changes there are, once there are so many or no more will come. */
  private static long awaitChanges(DiffRun diff, long wanted) {
    boolean isDone = diff.isDone();
    long count = diff.marks().changes();
    if (count < wanted && !isDone) {
      throw new NotIndexedYet();
    }
    return count;
  }

  private static void toChange(Call call, long number) {
    DiffRun diff = diffOf(call);
    long count = awaitChanges(diff, Math.max(1, number));
    if (count == 0) {
      RuntimeException failure = diff.store().failure();
      if (failure == null) {
        call.session().inform("There are no changes");
      } else {
        call.session().complain(String.valueOf(failure.getMessage()));
      }
    } else if (call.pane().hasFocus()) {
      long row = diff.marks().rowOfChange(Math.clamp(number, 1, count));
      call.session().jump(view -> Scrolling.fillScreen(Motions.toRow(view, row, true)), () -> {});
    }
  }

  /** Opens the focused row in the editor, in the input that it is from. */
  private static void edit(Call call) {
    if (!call.argument().isEmpty()) {
      FileCommands.openOther(call);
      return;
    }
    if (!call.pane().hasFocus()) {
      return;
    }
    DiffRun diff = diffOf(call);
    long focus = call.view().focus();
    Mark mark = diff.marks().at(focus);
    Side side = diff.marks().sideOf(mark);
    if (side.input().regularFile() == null) {
      throw new UserException(side.input().name() + " is not a file on disk");
    }
    call.inBackground(
        "Finding the line",
        _ -> side.lineOf(mark.sideRowOf(focus)),
        line -> {
          String notice = FileCommands.runEditor(call.session(), side.input(), line);
          runAgain(call);
          if (!notice.isEmpty()) {
            call.session().complain(notice);
          }
        });
  }

  /** A document of just the new input's value, for a container that has children from both. */
  static Document newValueAt(Document tree, long row, Marks marks) {
    Out json = Out.inMemory();
    new JsonWriter(json, Layout.MINIFIED).write(Value.at(tree, row), marks.onlyNew());
    return Document.inBackground(
        Index.complete(new Scan(new MemoryStore(json.toByteArray()), Dialect.LENIENT)),
        () -> false);
  }
}
