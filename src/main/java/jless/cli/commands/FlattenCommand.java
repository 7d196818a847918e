package jless.cli.commands;

import java.util.List;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.format.Out;
import jless.json.PathStack;
import jless.json.Value;
import jless.query.Sink;
import jless.records.InputRecord;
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
    Sink sink = new Flattener(invocation);
    return Exit.after(
        invocation.run(invocation.query(), invocation.arguments.operands(), sink), Exit.OK);
  }

  private static final class Flattener implements Sink {

    private final Out out;
    private final ValueWriter values;
    private final boolean containersToo;

    private final PathStack paths = new PathStack();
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
    public boolean add(InputRecord record) {
      paths.startAt(record.value(), record.path());
      return linesLeft > 0 && flatten(record.value(), FileLabel.of(record));
    }

    /** Returns whether more lines are wanted. */
    private boolean flatten(Value value, @Nullable String file) {
      if (containersToo || !value.isContainer()) {
        values.assignee(paths.pathOf(value), FileLabel.write(out, file));
        if (value.isContainer()) {
          out.write("[" + value.kind().typeName() + "]");
        } else {
          values.plain(value, out);
        }
        out.newline();
        if (--linesLeft == 0) {
          return false;
        }
      }
      for (Value child = value.release().firstChild(); child != null; child = child.next()) {
        if (!flatten(child, file)) {
          return false;
        }
      }
      return true;
    }
  }
}
