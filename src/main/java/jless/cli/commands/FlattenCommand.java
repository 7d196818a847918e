package jless.cli.commands;

import java.util.List;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.query.Sink;

/** {@code jless flatten}. */
public final class FlattenCommand extends Subcommand {
  private static final Flag OBJECTS_TOO =
      Flag.of("--objects-too", "", "Print a line for each container too.");
  private static final Flag LIMIT = Flag.of("-n --limit", "N", "Stop after this many lines.");

  public FlattenCommand() {
    super("flatten", "[FILE...]", "Print 'path = value' for every leaf.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(List.of(OBJECTS_TOO, ValueWriter.MAX_VALUE_BYTES, LIMIT), Inputs.flags());
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    FlattenSink.Options options =
        new FlattenSink.Options(
            invocation.theme(),
            arguments.has(OBJECTS_TOO),
            arguments.size(ValueWriter.MAX_VALUE_BYTES, Long.MAX_VALUE),
            arguments.size(LIMIT, Long.MAX_VALUE));
    Sink sink = new FlattenSink(options, invocation.out());
    return Exit.after(invocation.run(invocation.query(), arguments.operands(), sink), Exit.OK);
  }
}
