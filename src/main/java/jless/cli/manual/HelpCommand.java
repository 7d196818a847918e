package jless.cli.manual;

import java.util.List;
import jless.base.UserException;
import jless.cli.commands.Exit;
import jless.cli.commands.Invocation;
import jless.cli.commands.Subcommand;
import jless.cli.commands.ViewCommand;

/** {@code jless help}. */
final class HelpCommand extends Subcommand {
  public HelpCommand() {
    super("help", "[COMMAND]", "Show the flags of the viewer or of a command.");
  }

  @Override
  public int run(Invocation invocation) {
    List<String> operands = invocation.arguments.operands();
    Subcommand command =
        operands.isEmpty() ? new ViewCommand() : Subcommands.named(operands.getFirst());
    if (command == null) {
      throw new UserException("there is no command '" + operands.getFirst() + "'");
    }
    invocation.out().write(Usage.of(command, invocation.host));
    return Exit.OK;
  }
}
