package jless.cli;

import java.util.List;
import jless.base.UserException;

/** {@code jless help}. */
final class HelpCommand implements Subcommand {
  @Override
  public String name() {
    return "help";
  }

  @Override
  public String operands() {
    return "[COMMAND]";
  }

  @Override
  public String summary() {
    return "Show the flags of the viewer or of a command.";
  }

  @Override
  public List<Flag> flags() {
    return List.of(Flag.HELP);
  }

  @Override
  public int run(Invocation invocation) {
    List<String> operands = invocation.arguments.operands();
    Subcommand command =
        operands.isEmpty() ? new ViewCommand() : Subcommands.named(operands.getFirst());
    if (command == null) {
      throw new UserException("there is no command '" + operands.getFirst() + "'");
    }
    invocation.out().write(Usage.of(command));
    return Exit.OK;
  }
}
