package jless.tui.commands;

import java.util.function.Function;
import jless.base.UserException;
import jless.document.Document;
import jless.format.Role;
import jless.jq.JqSubject;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.query.Query;
import jless.records.ShownRecords;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.tui.Bearings;
import jless.tui.InputMode;
import jless.tui.Opener;
import jless.tui.Prompt;
import jless.tui.Restorer;
import jless.tui.Session;
import jless.tui.jobs.Job;
import jless.tui.pane.Bookmark;
import jless.tui.pane.JqResult;
import jless.tui.pane.Pane;
import jless.tui.pane.UndoHistory;
import jless.view.Table;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** The commands that run a jq program, and those for its result. */
final class JqCommands {
  /** The status row names a result by no more of its program. */
  private static final int TITLE_CHARACTERS = 30;

  /** How the result was shown that a new one takes the place of. */
  private record Earlier(Bookmark bookmark, UndoHistory history) {}

  private JqCommands() {}

  static void addTo(CommandTable table) {
    table.headingForOneInput("jq");
    table.add(
        "jq-prompt",
        "Ask for a jq program and show its result as it is typed; on a result, edit the program",
        JqCommands::ask);
    table.add(
        "jq PROGRAM",
        "Open the result of a jq program",
        c -> run(c.session(), c.pane(), c.required("a jq program"), null));
  }

  private static void ask(Call call) {
    Session session = call.session();
    JqResult edited = call.pane().producer().result();
    Pane source = edited == null ? call.pane() : session.panes().underTop();
    Function<String, JqResult.Request> requests = requestsOn(session, source);
    Prompt prompt =
        session.ask(
            "|",
            start -> requests.apply(start).completions(),
            program -> {
              if (!program.isBlank()) {
                run(
                    session,
                    source,
                    program.strip(),
                    edited == null ? null : forOtherResult(call.pane()));
              }
            });
    prompt.showWith(new JqPreview(session, requests, subjectOf(source)));
    prompt.setText(edited == null ? "" : edited.request().program());
  }

  /**
   * Makes a program into a request on a pane as it now is. While its filter is at work, the command
   * waits.
   */
  private static Function<String, JqResult.Request> requestsOn(Session session, Pane source) {
    if (source.isPlainText()) {
      throw new UserException("This is text, not JSON");
    }
    // A pane that lies under another has not been hearing from its scan or its filter.
    source.refresh(session.pane().view().width(), session.pane().view().height());

    Input input = source.input();
    String fileName = input != null && source.content().isRereadable() ? input.name() : null;
    Table table = source.view().shownTable();
    ShownRecords records =
        source.query().shown().choosesRecords()
            ? source.query().pass(source.query().records()).shown()
            : null;
    JqSubject subject =
        new JqSubject(
            table != null && records == null
                ? source.query().pass(table.records()).shown()
                : records,
            table == null ? null : table.sorted());
    CommandLine command = new CommandLine(session.config(), source);
    return program ->
        new JqResult.Request(
            program,
            source.index(),
            subject,
            session.config().environment(),
            fileName,
            command.running("jq", program));
  }

  private static Earlier forOtherResult(Pane result) {
    return new Earlier(
        new Bookmark(Bookmark.Place.START, result.bookmark().showing().forOtherData()),
        result.places().history());
  }

  /** What a program runs on, in words. */
  private static String subjectOf(Pane source) {
    View view = source.view();
    Query query = source.query().shown();
    if (!query.choosesRecords()) {
      return view.document().hasManyRoots() ? "each top-level value" : "the whole document";
    }
    String name = Bearings.nameOf(view.viewed().inUse(), view.document());

    return "each record"
        + (name.isEmpty() ? "" : " of " + name)
        + (query.narrows() ? " that passes" : "");
  }

  /** Runs a result's program again, on its file as that is now. */
  static void runAgain(Call call, JqResult result) {
    Session session = call.session();
    Pane source = session.panes().underTop();
    Input input = source.input();
    Earlier earlier = new Earlier(call.pane().bookmark(), call.pane().places().history());
    String program = result.request().program();
    if (input == null || !source.content().isRereadable()) {
      run(session, source, program, earlier);
      return;
    }
    // The file has to be on top to be filtered and sorted again.
    input.check();
    session.panes().pop();
    Opener.reload(session, input, "", () -> run(session, session.pane(), program, earlier));
  }

  /**
   * Opens the result on top of the source, in place of any that is there, once there is something
   * to show.
   */
  private static void run(Session session, Pane source, String program, @Nullable Earlier earlier) {
    JqResult result =
        new JqResult(requestsOn(session, source).apply(program), false, session.wake());
    Job<Boolean> first = Job.start(session.wake(), _ -> result.awaitFirst());
    Runnable finish =
        () -> {
          if (!first.result()) {
            String problem = result.problem();
            result.close();
            session.say(
                problem == null ? "The program has no result" : problem,
                problem == null ? Role.NOTICE : Role.PROBLEM);
            return;
          }
          if (!session.pane().equals(source)) {
            session.panes().pop();
          }
          new Call(session, 0, "", false)
              .overlay(title(program), result.store(), Dialect.LENIENT)
              .producer()
              .own(result);
          session.inform("| edits the program, and q goes back");
          if (earlier != null) {
            session.pane().startScan();
            session.pane().places().history().inherit(earlier.history());
            Restorer.revisit(session, earlier.bookmark());
          }
        };
    session.enter(new InputMode.PendingCommand("Running", first, finish, result::close, true));
  }

  private static String title(String program) {
    return "| "
        + (program.codePointCount(0, program.length()) <= TITLE_CHARACTERS
            ? program
            : program.substring(0, program.offsetByCodePoints(0, TITLE_CHARACTERS - 1)) + "…");
  }

  /** Closes a result, and goes to where the focused value is in the source. */
  static void goToOrigin(Call call, JqResult result) {
    Session session = call.session();
    if (!session.panes().underTop().index().equals(result.request().source())) {
      throw new UserException(
          "The input has been read again since; | and Enter run the program on it");
    }
    JsonPath part = DocumentPaths.of(call.document(), call.value());
    Job<Long> job = Job.start(session.wake(), self -> result.origin(part, self));
    Runnable finish =
        () -> {
          if (job.result() == Document.NONE) {
            throw new UserException("The program made this value, so it has no place in the input");
          }
          int width = session.pane().view().width();
          int height = session.pane().view().height();
          session.panes().pop();
          session.pane().refresh(width, height);
          session.jumpTo(job.result());
        };
    session.enter(
        new InputMode.PendingCommand("Finding it in the input", job, finish, () -> {}, true));
  }
}
