package jless.cli.commands;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import jless.base.UserException;
import jless.cli.commands.QueryRun.Progress;
import jless.cli.flags.Flag;
import jless.format.Out;
import jless.json.JsonPath;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.PathWalker;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** {@code jless get}. */
public final class GetCommand extends Subcommand {
  private static final Flag MINIFY = Flag.of("--minify", "", "Print each value on one line.");
  private static final Flag RAW =
      Flag.of("-r --raw", "", "Print a string without quotes or escapes.");
  private static final Flag ALL =
      Flag.of("--all", "", "Look for further records even after a first of over 16 MiB.");

  private boolean found;

  public GetCommand() {
    super("get", "PATH [FILE...]", "Print the value at a path, in each record.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(List.of(MINIFY, RAW, ALL), Inputs.flags());
  }

  @Override
  public int run(Invocation invocation) {
    List<String> operands = invocation.arguments.operands();
    if (operands.isEmpty()) {
      throw new UserException("a path is missing");
    }
    return get(
        invocation, JsonPath.parse(operands.getFirst()), operands.subList(1, operands.size()));
  }

  int get(Invocation invocation, JsonPath path, List<String> files) {
    if (!QueryRun.over(invocation, files, (input, file) -> get(invocation, path, input, file))) {
      return Exit.FAILED;
    }
    if (!found) {
      invocation.say("there is nothing at " + path);
    }
    return found ? Exit.OK : Exit.NOT_FOUND;
  }

  private Progress get(Invocation invocation, JsonPath path, Value input, @Nullable String file) {
    Out out = invocation.out();
    JsonWriter json =
        new JsonWriter(
            out,
            invocation.arguments.has(MINIFY) ? Layout.MINIFIED : Layout.PRETTY,
            invocation.theme());
    Consumer<Value> writer = invocation.arguments.has(RAW) ? json::writeRaw : json::write;
    boolean wildcard = path.hasWildcard();
    AtomicBoolean whole = new AtomicBoolean(true);
    PathWalker.Visitor printing =
        value -> {
          QueryRun.prefix(out, file);
          writer.accept(value.release());
          out.newline();
          whole.compareAndSet(true, value.isWhole());
          found = true;
          return wildcard;
        };
    PathWalker walker = new PathWalker(path.steps()).releasing();
    Value record = input.firstChild();
    if (record != null && path.namesRecord(record)) {
      return !walker.forEach(input, printing) && whole.get() ? Progress.ANSWERED : Progress.READ;
    }
    Progress progress = Progress.READ;
    long records = 0;
    for (record = input.release().firstChild(); record != null; record = record.next()) {
      if (record.kind().isText()) {
        continue;
      }
      boolean answersDocument = !walker.forEach(record, printing) && records == 0;
      records++;
      progress = Progress.READ;
      if (answersDocument) {
        out.flush();
        if (!invocation.arguments.has(ALL) && !record.endsSoon()) {
          return Progress.STOPPED_EARLY;
        }
        // Damage anywhere but in the rest of a lone value may have cost an answer.
        progress = whole.get() && !record.isWhole() ? Progress.ANSWERED : Progress.READ;
      }
    }
    return progress;
  }
}
