package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Function;
import jless.base.UserException;
import jless.document.Document;
import jless.format.Role;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.records.ShownRecords;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.tui.InputMode;
import jless.tui.Prompt;
import jless.tui.Session;
import jless.tui.jobs.Job;
import jless.tui.pane.FilterJob;
import jless.tui.pane.JqResult;
import jless.tui.pane.Pane;

/** The commands that run a jq program, and those for its result. */
final class JqCommands {
  /** The status row names a result by no more of its program. */
  private static final int TITLE_CELLS = 30;

  private JqCommands() {}

  static void addTo(CommandTable table) {
    table.heading("jq");
    table.add(
        "jq-prompt",
        "Ask for a jq program and show its result as it is typed; on a result, edit the program",
        JqCommands::ask);
    table.add(
        "jq PROGRAM",
        "Open the result of a jq program",
        c -> run(c.session(), c.pane(), c.required("a jq program")));
    table.add(
        "copy-command",
        "Copy the command line that gives this jq result",
        c -> CopyCommands.copy(c, "command", _ -> commandLine(c)));
    table.add(
        "print-command", "Print that command line", c -> CopyCommands.print(c, commandLine(c)));
  }

  private static void ask(Call call) {
    Session session = call.session();
    JqResult edited = call.pane().producer().result();
    Pane source = edited == null ? call.pane() : sourceOfResult(session);
    Function<String, JqResult.Request> requests = requestsOn(session, source);
    Prompt prompt =
        session.ask(
            "|",
            start -> requests.apply(start).completions(),
            program -> {
              if (!program.isBlank()) {
                run(session, source, program.strip());
              }
            });
    prompt.showWith(new JqPreview(session, requests));
    prompt.setText(edited == null ? "" : edited.request().program());
  }

  /**
   * The pane under the result that is on top. If that is a file, it may have been read again since.
   */
  private static Pane sourceOfResult(Session session) {
    Pane source = session.pane().resultSource();
    return source.input() == null ? source : session.panes().file();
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
    FilterJob job = source.filterJob();
    ShownRecords filter = job == null ? null : source.pass(job.records()).shown();
    return program ->
        new JqResult.Request(
            program,
            source.index(),
            filter,
            session.config().environment(),
            fileName,
            JqCommandLine.of(source, program));
  }

  /**
   * Opens the result on top of the source, in place of any that is there, once there is something
   * to show.
   */
  private static void run(Session session, Pane source, String program) {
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
              .ownResult(result, source);
          session.inform("| edits the program, and q goes back");
        };
    session.enter(new InputMode.PendingCommand("Running", first, finish, result::close, true));
  }

  private static String title(String program) {
    return "| "
        + (program.codePointCount(0, program.length()) <= TITLE_CELLS
            ? program
            : program.substring(0, program.offsetByCodePoints(0, TITLE_CELLS - 1)) + "…");
  }

  private static Function<Document, byte[]> commandLine(Call call) {
    JqResult result = call.pane().producer().result();
    if (result == null) {
      throw new UserException("This is not the result of a jq program; | asks for one");
    }
    String line = result.request().commandLine();
    if (line.isEmpty()) {
      throw new UserException(
          "No command line gives the records that it ran on; :%write saves the result");
    }
    return _ -> line.getBytes(UTF_8);
  }

  /** Closes a result, and goes to where the focused value is in the source. */
  static void goToOrigin(Call call, JqResult result) {
    Session session = call.session();
    if (!sourceOfResult(session).index().equals(result.request().source())) {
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
