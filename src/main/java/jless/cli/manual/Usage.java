package jless.cli.manual;

import jless.cli.commands.Subcommand;
import jless.cli.flags.Flag;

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

  private static final int WIDTH = 80;
  private static final int COLUMN = 30;

  private Usage() {}

  static String synopsis(Subcommand command) {
    return ("jless " + command.name()).strip() + " [FLAGS] " + command.operands();
  }

  public static String of(Subcommand command) {
    StringBuilder text = new StringBuilder("Usage: " + synopsis(command) + "\n");
    text.append(command.isViewer() ? "       jless COMMAND [FLAGS] ...\n\n" : "\n")
        .append(command.summary())
        .append('\n');
    if (command.isViewer()) {
      text.append("In the viewer, F1 lists the keys.\n\nCommands:\n");
      Subcommands.all().forEach(each -> row(text, 16, each.name(), each.summary()));
    }
    text.append("\nFlags:\n");
    for (Flag flag : command.flags()) {
      row(
          text,
          COLUMN,
          (flag.names().getFirst().startsWith("--") ? "    " : "") + flag.usage(),
          flag.description());
    }
    boolean takesPaths =
        command.operands().contains("PATH")
            || command.flags().stream().anyMatch(flag -> flag.value().equals("PATH"));
    return text.append(takesPaths ? "\n" + PATHS : "")
        .append(command.isViewer() ? "\n" + EXIT_CODES : "")
        .toString();
  }

  private static void row(StringBuilder text, int column, String left, String right) {
    StringBuilder line = new StringBuilder("  " + left);
    for (String word : right.split(" ", -1)) {
      boolean started = !line.toString().equals("  " + left);
      if (started ? line.length() + 1 + word.length() > WIDTH : line.length() + 2 > column) {
        text.append(line).append('\n');
        line.setLength(0);
      }
      line.append(" ".repeat(Math.max(1, column - line.length()))).append(word);
    }
    text.append(line).append('\n');
  }
}
