package jless.cli.commands;

import java.util.List;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.format.Out;
import jless.json.PathStack;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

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
    return QueryRun.over(invocation, invocation.arguments.operands(), new Flattener(invocation))
        ? Exit.OK
        : Exit.FAILED;
  }

  private static final class Flattener implements QueryRun.Query {

    private final Out out;
    private final ValueWriter values;
    private final boolean containersToo;

    private long linesLeft;

    Flattener(Invocation invocation) {
      Arguments arguments = invocation.arguments;
      this.out = invocation.out();
      this.values =
          new ValueWriter(
              invocation.theme(),
              false,
              arguments.size(ValueWriter.MAX_VALUE_BYTES, Long.MAX_VALUE));
      this.containersToo = arguments.has(OBJECTS_TOO);
      this.linesLeft = arguments.size(LIMIT, Long.MAX_VALUE);
    }

    @Override
    public QueryRun.Progress run(Value input, @Nullable String file) {
      return linesLeft > 0 && flattenChildren(input, new PathStack(), file)
          ? QueryRun.Progress.READ
          : QueryRun.Progress.DONE;
    }

    /** Returns whether more lines are wanted. */
    private boolean flattenChildren(Value container, PathStack paths, @Nullable String file) {
      for (Value value = container.release().firstChild(); value != null; value = value.next()) {
        if (value.isContainer() ? containersToo : !value.kind().isText()) {
          values.assignee(paths.pathOf(value), QueryRun.prefix(out, file));
          if (value.isContainer()) {
            out.write("[" + value.kind().typeName() + "]");
          } else {
            values.plain(value, out);
          }
          out.newline();
          linesLeft--;
        }
        if (linesLeft == 0 || !flattenChildren(value, paths, file)) {
          return false;
        }
      }
      return true;
    }
  }
}
