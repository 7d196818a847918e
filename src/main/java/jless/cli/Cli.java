package jless.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import jless.base.InputException;
import jless.base.UserException;
import jless.cli.commands.Exit;
import jless.cli.commands.Host;
import jless.cli.commands.Invocation;
import jless.cli.commands.Subcommand;
import jless.cli.commands.ViewCommand;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.cli.flags.FlagParser;
import jless.cli.flags.QueryFlags;
import jless.cli.manual.Subcommands;
import jless.cli.manual.Usage;
import jless.format.OutputException;
import jless.json.QueryException;
import jless.terminal.Tty;
import jless.tui.commands.Commands;

/** Picks the subcommand and runs it. Whatever goes wrong ends here, as a line and an exit code. */
final class Cli {
  private final Host host;

  Cli(Host host) {
    this.host = host;
  }

  int run(List<String> words) {
    Subcommand named =
        words.isEmpty() || isLoneFile(words) ? null : Subcommands.named(words.getFirst());
    Subcommand command = named != null ? named : new ViewCommand();
    try {
      return run(command, named != null ? words.subList(1, words.size()) : words);
    } catch (UserException e) {
      boolean pointed = e instanceof QueryException;
      host.say(
          e.getMessage()
              + (pointed
                  ? ""
                  : "; see 'jless help" + (named != null ? " " + named.name() : "") + "'"));
      host.print(e instanceof QueryException query ? query.pointer() + "\n" : "");
      return Exit.USAGE;
    } catch (OutputException e) {
      if (e.isBrokenPipe()) {
        return command.brokenPipeCode();
      }
      host.say("cannot write the output: " + e.getMessage());
      return command.failureCode();
    } catch (InputException e) {
      host.say(String.valueOf(e.getMessage()));
      return command.failureCode();
    } catch (RuntimeException | Error e) {
      host.say(describeUnexpected(e));
      return Exit.FAILED;
    }
  }

  private int run(Subcommand command, List<String> words) {
    if (command.mayUseScreen() && host.isTerminal().test(Host.OUT)) {
      Tty.prepare();
    }
    Arguments arguments = FlagParser.parse(command.flags(), command.flagsLeftOut(), words);
    if (!command.runsJq()) {
      QueryFlags.refuseUnusedVariables(arguments);
    }
    Invocation invocation =
        new Invocation(
            host, arguments, command.isViewer() ? word -> Commands.exists(word) : _ -> true);
    if (!command.isViewer()) {
      invocation.warnAboutProject(command);
      invocation.reportProblems();
    }
    try {
      if (arguments.has(Flag.HELP)) {
        invocation.out().write(Usage.of(command, host));
        return Exit.OK;
      }
      return command.run(invocation);
    } finally {
      invocation.flush();
    }
  }

  /** A lone argument that names a file is that file, unless there is piped input to query. */
  private boolean isLoneFile(List<String> words) {
    if (words.size() > 1) {
      return false;
    }
    Path path = host.directory().resolve(words.getFirst());
    boolean isFile = Files.exists(path) && !Files.isDirectory(path);
    return isFile && (words.getFirst().contains(".") || !host.inIsPipe().getAsBoolean());
  }

  static String describeUnexpected(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; JLESS_JAVA_OPTS=-Xmx8g allows more";
    }
    Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
    StackTraceElement[] stack = cause.getStackTrace();
    String place =
        stack.length == 0 ? "" : " in " + stack[0].getFileName() + ":" + stack[0].getLineNumber();
    return "internal error: " + cause + place;
  }
}
