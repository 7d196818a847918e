package jless.cli;

import java.util.List;
import jless.document.Cursor;
import jless.format.Out;
import jless.query.PathStack;
import jless.query.Step;
import jless.query.Walk;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** {@code jless flatten}. */
final class FlattenCommand implements Subcommand {
  private static final Flag OBJECTS_TOO =
      Flag.of("--objects-too", "", "Print a line for each container too.");
  private static final Flag LIMIT = Flag.of("-n --limit", "N", "Stop after this many lines.");

  @Override
  public String name() {
    return "flatten";
  }

  @Override
  public String operands() {
    return "[FILE...]";
  }

  @Override
  public String summary() {
    return "Print 'path = value' for every leaf.";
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
    private static final List<Step> CHILDREN = List.of(new Step.Each());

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
    public QueryRun.Progress run(Cursor cursor, @Nullable String file) {
      while (linesLeft > 0 && cursor.hasRow()) {
        if (cursor.kind().isText()) {
          cursor.next();
        } else {
          flatten(cursor, file);
        }
      }
      return linesLeft > 0 ? QueryRun.Progress.READ : QueryRun.Progress.DONE;
    }

    private boolean flatten(Cursor value, @Nullable String file) {
      Kind kind = value.kind();
      if (containersToo || !kind.isOpener()) {
        values.assignee(paths.path(0), QueryRun.prefix(out, file));
        if (kind.isOpener()) {
          out.write("[" + kind.typeName() + "]");
        } else {
          values.plain(value, out);
        }
        out.newline();
        linesLeft--;
      }
      return linesLeft > 0 && Walk.each(value, CHILDREN, paths, child -> flatten(child, file));
    }
  }
}
