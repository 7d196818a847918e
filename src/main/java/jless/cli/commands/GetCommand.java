package jless.cli.commands;

import java.util.List;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.query.Query;
import jless.query.driver.StreamDriver;
import jless.records.Field;

/** {@code jless get}. */
public final class GetCommand extends Subcommand {
  static final Flag MINIFY = Flag.of("--minify", "", "Print each value on one line.");
  static final Flag RAW = Flag.of("-r --raw", "", "Print a string without quotes or escapes.");
  static final Flag ALL =
      Flag.of("--all", "", "Look for further records even after a first of over 16 MiB.");

  public GetCommand() {
    super("get", "PATH [FILE...]", "Print the value at a path, in each record.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(List.of(MINIFY, RAW, ALL), ResultOutput.FLAGS, Inputs.flags());
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    List<String> operands = arguments.operands();
    if (operands.isEmpty()) {
      throw new UserException("a path is missing");
    }
    arguments.refuseBoth(MINIFY, ResultOutput.OUTPUT);
    arguments.refuseBoth(RAW, ResultOutput.OUTPUT);
    return get(invocation, Field.parse(operands.getFirst()), operands.subList(1, operands.size()));
  }

  static int get(Invocation invocation, Field field, List<String> files) {
    Query query = invocation.query();
    GetSink sink = new GetSink(invocation, field, query);
    StreamDriver.Summary run = invocation.run(query, files, sink);
    if (query.choosesRecords() && !sink.hasHadRecords()) {
      invocation.say("no record is chosen");
      return Exit.after(run, Exit.NO_MATCH);
    }
    if (run.isSound() && !sink.hasFound()) {
      invocation.say(
          "there is nothing at "
              + field
              + (query.choosesRecords() ? " in any chosen record; the path starts at each" : ""));
    }
    return Exit.after(run, sink.hasFound() ? Exit.OK : Exit.NOT_FOUND);
  }
}
