package jless.cli.manual;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jless.cli.commands.Host;
import jless.cli.commands.Subcommand;
import jless.cli.commands.ViewCommand;
import jless.cli.flags.Flag;
import jless.cli.flags.QueryFlags;
import jless.format.HelpText;
import jless.terminal.Terminal;

/** The text of {@code --help}. */
public final class Usage {
  static final String PATHS =
      """
      A path is .users[0].email, $.users[0].email, root.users[0].email,
      users.0.email, /users/0/email or $['my key']. [*], [] and .* stand for every
      child, and [-1] for the last element.
      """;

  static final String EXIT_CODES =
      """
      The viewer and log exit with 0, with 1 for bad input and with 2 for wrong usage.
      Queries exit with 0, 1 (no match), 2 (usage), 3 (bad input) or 4 (no such path).
      """;

  private static final int USUAL_WIDTH = 80;
  private static final int COMMAND_COLUMN = 17;
  private static final int EXAMPLE_COLUMN = 38;

  private final Subcommand command;
  private final int width;
  private final HelpText text;

  private Usage(Subcommand command, int width) {
    this.command = command;
    this.width = width;
    this.text = new HelpText(width);
  }

  static String synopsis(Subcommand command) {
    return ("jless " + command.name()).strip() + " [FLAGS] " + command.operands();
  }

  /** A command's help, narrowed to the terminal if it goes to one. */
  public static String of(Subcommand command, Host host) {
    Terminal terminal = host.isTerminal().test(Host.OUT) ? host.terminal().get() : null;
    return of(command, terminal == null ? USUAL_WIDTH : terminal.size().columns());
  }

  static String of(Subcommand command, int columns) {
    return new Usage(command, Math.min(columns, USUAL_WIDTH)).page();
  }

  private String page() {
    text.paragraph("Usage: " + synopsis(command));
    if (command.isViewer()) {
      text.row(7, "", "jless COMMAND [FLAGS] ...");
    }
    text.heading(command.summary());
    if (command.isViewer()) {
      examples();
      commands();
    }
    flags();
    if (command.operands().contains("PATH")
        || command.flags().stream().anyMatch(flag -> flag.value().equals("PATH"))) {
      text.heading(PATHS);
    }
    return (command.isViewer() ? text.heading(EXIT_CODES) : text).toString();
  }

  private void examples() {
    text.heading("Examples:")
        .row(EXAMPLE_COLUMN, "jless big.json", "Browse; F1 is help.")
        .row(EXAMPLE_COLUMN, "jless -f --mode log app.log", "Follow a log.")
        .row(EXAMPLE_COLUMN, "jless get .users[0].email big.json", "Print one value.")
        .row(EXAMPLE_COLUMN, "jless count .status app.log", "Count a field's values.");
  }

  /** Commands with one summary are aliases, and share a line. */
  private void commands() {
    Map<String, String> namesBySummary = new LinkedHashMap<>();
    for (Subcommand each : Subcommands.all()) {
      namesBySummary.merge(each.summary(), each.name(), (first, alias) -> first + ", " + alias);
    }
    text.heading("Commands:");
    namesBySummary.forEach((summary, names) -> text.row(COMMAND_COLUMN, names, summary));
  }

  private void flags() {
    int column = width * 3 / 8;
    for (FlagSubject subject : FlagSubject.values()) {
      List<Flag> flags =
          command.flags().stream()
              .filter(flag -> !(command.isViewer() && ViewCommand.isForLogMode(flag)))
              .filter(flag -> FlagSubject.of(flag, command) == subject)
              .sorted(Comparator.comparingInt(QueryFlags::placeOf))
              .toList();
      if (command.isViewer() && subject == FlagSubject.INPUT) {
        text.heading("Log mode: see 'jless help log' for its long flags.");
      }
      if (!flags.isEmpty()) {
        text.heading(subject.title() + ":");
      }
      flags.stream()
          .filter(Flag::on)
          .forEach(flag -> text.row(column, withOpposite(flag, flags), flag.description()));
    }
  }

  /** A switch shares its line with the flag that turns it off. */
  private static String withOpposite(Flag flag, List<Flag> flags) {
    StringBuilder term = new StringBuilder(flag.usage());
    for (Flag other : flags) {
      if (!other.on() && other.setting() == flag.setting()) {
        term.append(" / ").append(other.usage());
      }
    }
    return term.toString();
  }
}
