package jless.tui;

import java.util.List;
import jless.config.Statement;
import jless.document.Document;
import jless.scan.scalar.Dialect;

/** The commands that configure the viewer, interrupt it and leave it. */
final class SessionCommands {
  static final List<Command> ALL =
      List.of(
          Command.of(
              "command-prompt",
              "Ask for a command; a number alone goes to that line",
              SessionCommands::ask),
          statement(
              "set",
              "NAME[=VALUE]",
              "Change a setting; noNAME and NAME! for a switch, NAME? to ask"),
          statement("map", "KEYS COMMAND", "Bind keys"),
          statement("unmap", "KEYS", "Unbind keys"),
          statement(
              "color",
              "WHAT STYLE",
              "Style a role, key=KEY or value=TEXT; /PATTERN/ works for both"),
          statement("var", "NAME=VALUE", "Define a variable for log templates"),
          statement("level-alias", "NAME LEVEL", "Give a log level a further name"),
          Command.of(
              "help",
              "Show this help",
              c ->
                  c.session()
                      .push(
                          Pane.ofText(
                              c.session(), "help", Help.page(c.session().keymap()), Dialect.TEXT))),
          Command.of("redraw", "Draw the screen afresh", c -> c.session().terminal.reset()),
          Command.of(
              "cancel",
              "Stop waiting, searching or filtering; clear the highlights",
              c -> cancel(c.pane())),
          Command.of(
              "interrupt",
              "The same if something is running; otherwise exit",
              SessionCommands::interrupt),
          Command.of(
              "suspend", "Go back to the shell until fg", c -> c.session().terminal.suspend()),
          Command.of(
              "quit",
              "Close the help or another document on top; otherwise exit",
              SessionCommands::quit),
          Command.of("exit", "Exit", c -> c.session().outcome = new Outcome.Quit()));

  private SessionCommands() {}

  private static Command statement(String word, String arguments, String description) {
    return new Command(
        word,
        arguments,
        description,
        c -> c.session().configure(new Statement(word, c.argument())));
  }

  private static void ask(Call call) {
    Session session = call.session();
    session.prompt =
        new Prompt(
            ":",
            session.commandHistory,
            line -> Completions.of(session, line),
            line -> Commands.run(session, line, 0));
  }

  private static void cancel(Pane pane) {
    pane.clearSearch();
    if (pane.isFiltering()) {
      pane.setFilter(Filter.Spec.NONE, Document.NONE);
    }
  }

  private static void interrupt(Call call) {
    Pane pane = call.pane();
    if (pane.isFiltering() || (pane.search != null && pane.search.isCounting())) {
      cancel(pane);
      call.session().inform("Cancelled");
    } else if (pane.isRunningProgram()) {
      pane.stopProgram();
    } else {
      call.session().outcome = new Outcome.Quit();
    }
  }

  private static void quit(Call call) {
    if (call.session().hasOverlay()) {
      call.session().pop();
    } else {
      call.session().outcome = new Outcome.Quit();
    }
  }
}
