package jless.cli.manual;

import java.util.List;
import jless.cli.commands.CountCommand;
import jless.cli.commands.DiffCommand;
import jless.cli.commands.FlattenCommand;
import jless.cli.commands.GetCommand;
import jless.cli.commands.JqCommand;
import jless.cli.commands.LogCommand;
import jless.cli.commands.SchemaCommand;
import jless.cli.commands.SearchCommand;
import jless.cli.commands.SizeCommand;
import jless.cli.commands.Subcommand;
import org.jspecify.annotations.Nullable;

/** Every subcommand. */
public final class Subcommands {
  private Subcommands() {}

  static List<Subcommand> all() {
    return List.of(
        new GetCommand(),
        new SchemaCommand(SchemaCommand.Name.SCHEMA),
        new SchemaCommand(SchemaCommand.Name.SHAPE),
        new SchemaCommand(SchemaCommand.Name.PATHS),
        new SchemaCommand(SchemaCommand.Name.KEYS),
        new CountCommand(),
        new SizeCommand(),
        new DiffCommand(),
        new FlattenCommand(),
        new SearchCommand(SearchCommand.Name.SEARCH),
        new SearchCommand(SearchCommand.Name.FIND),
        new SearchCommand(SearchCommand.Name.EXTRACT),
        new JqCommand(),
        new LogCommand(),
        new CompletionsCommand(),
        new HelpCommand());
  }

  public static @Nullable Subcommand named(String name) {
    for (Subcommand command : all()) {
      if (command.name().equals(name)) {
        return command;
      }
    }
    return null;
  }
}
