package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.base.UserException;
import jless.config.Statement;
import jless.query.Query;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;
import jless.tui.Outcome;
import jless.tui.Session;
import jless.tui.pane.ActiveSearch;
import jless.tui.pane.JqResult;
import jless.tui.pane.Pane;
import jless.view.Motions;
import jless.view.Scrolling;
import jless.view.TableVisits;

/** The commands that configure the viewer, interrupt it and leave it. */
final class SessionCommands {

  private SessionCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Settings and leaving");
    table.add(
        "command-prompt",
        "Ask for a command; a number alone goes to that line",
        SessionCommands::ask);
    statement(
        table, "set NAME[=VALUE]", "Change a setting; noNAME and NAME! for a switch, NAME? to ask");
    statement(table, "map KEYS COMMAND", "Bind keys");
    statement(table, "unmap KEYS", "Unbind keys");
    statement(
        table, "color WHAT STYLE", "Style a role, key=KEY or value=TEXT; /PATTERN/ works for both");
    statement(table, "var NAME=VALUE", "Define a variable for log templates");
    statement(table, "level-alias NAME LEVEL", "Give a log level a further name");
    table.add("help [WORD]", "Show this help, at a command or a word", SessionCommands::help);
    table.add("redraw", "Draw the screen afresh", c -> c.session().terminal().reset());
    table.add(
        "cancel",
        "Stop waiting, searching or filtering; clear the highlights",
        c -> cancel(c.pane()));
    table.add(
        "interrupt",
        "The same if something is running; otherwise exit",
        SessionCommands::interrupt);
    table.add("suspend", "Go back to the shell until fg", c -> c.session().terminal().suspend());
    table.add(
        "quit",
        "Go back from a cell or a group's records to its table, or close the document on top; otherwise exit",
        SessionCommands::quit);
    table.add("exit", "Exit", c -> c.session().end(new Outcome.Quit()));
  }

  private static void statement(CommandTable table, String usage, String description) {
    table.add(
        usage,
        description,
        c -> c.session().configure(new Statement(Statement.of(usage).word(), c.argument())));
  }

  private static void ask(Call call) {
    Session session = call.session();
    session.ask(":", line -> Completions.of(session, line), line -> Commands.run(session, line, 0));
  }

  private static void help(Call call) {
    // The focus's marker takes two columns.
    String page = Help.page(call.session().keymap(), call.view().width() - 2);
    int line = call.argument().isEmpty() ? 0 : Help.lineOf(page, call.argument());
    if (line < 0) {
      throw new UserException("The help does not mention " + call.argument());
    }
    Pane help = call.overlay("help", new MemoryStore(page.getBytes(UTF_8)), Dialect.TEXT);
    if (line > 0) {
      help.refresh(
          call.session().panes().file().view().width(),
          call.session().panes().file().view().height());
      help.startScan();
      call.move(view -> Scrolling.place(Motions.toRow(view, line, false), Scrolling.Anchor.CENTER));
    }
  }

  private static void cancel(Pane pane) {
    pane.setSearch(null);
    JqResult result = pane.producer().result();
    if (result != null) {
      result.stop();
    }
    if (pane.view().isFiltering()) {
      pane.query().narrow(pane.query().records(), Query.NONE.withSort(pane.query().asked().sort()));
    }
  }

  private static void interrupt(Call call) {
    Pane pane = call.pane();
    ActiveSearch search = pane.search();
    if (pane.view().isFiltering() || (search != null && search.isCounting())) {
      cancel(pane);
      call.session().inform("Cancelled");
    } else if (!pane.producer().stop()) {
      call.session().end(new Outcome.Quit());
    }
  }

  private static void quit(Call call) {
    if (call.view().isInCell()) {
      call.move(TableVisits::closeCell);
    } else if (call.pane().places().history().isFromSummary()) {
      QueryCommands.undo(new Call(call.session(), 0, "", false));
    } else if (call.session().panes().hasOverlay()) {
      call.session().panes().pop();
    } else {
      call.session().end(new Outcome.Quit());
    }
  }
}
