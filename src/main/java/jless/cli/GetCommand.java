package jless.cli;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import jless.base.UserException;
import jless.cli.QueryRun.Progress;
import jless.document.Cursor;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.query.JsonPath;
import jless.query.Walk;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/** {@code jless get}. */
final class GetCommand implements Subcommand {
  private static final Flag MINIFY = Flag.of("--minify", "", "Print each value on one line.");
  private static final Flag RAW =
      Flag.of("-r --raw", "", "Print a string without quotes or escapes.");
  private static final Flag ALL =
      Flag.of("--all", "", "Look for further records even after a first of over 16 MiB.");

  private boolean found;

  @Override
  public String name() {
    return "get";
  }

  @Override
  public String operands() {
    return "PATH [FILE...]";
  }

  @Override
  public String summary() {
    return "Print the value at a path, in each record.";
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
    if (!QueryRun.over(invocation, files, (cursor, file) -> get(invocation, path, cursor, file))) {
      return Exit.FAILED;
    }
    if (!found) {
      invocation.say("there is nothing at " + path);
    }
    return found ? Exit.OK : Exit.NOT_FOUND;
  }

  private Progress get(Invocation invocation, JsonPath path, Cursor cursor, @Nullable String file) {
    Out out = invocation.out();
    Printer printer =
        new Printer(
            out,
            invocation.arguments.has(MINIFY) ? Layout.MINIFIED : Layout.PRETTY,
            invocation.theme());
    boolean raw = invocation.arguments.has(RAW);
    boolean single = !path.hasWildcard();
    boolean mayStop = !invocation.arguments.has(ALL);
    AtomicBoolean whole = new AtomicBoolean(true);
    Walk.Visitor printing =
        value -> {
          whole.compareAndSet(true, print(value, raw, printer, QueryRun.prefix(out, file)));
          out.newline();
          found = true;
          return !single;
        };
    Walk.Start start = Walk.start(cursor, path);
    long answers = 0;
    long records = 0;
    while (cursor.hasRow() && !(start.single() && records > 0)) {
      if (cursor.kind().isText()) {
        cursor.next();
        continue;
      }
      records++;
      boolean stopped = !Walk.each(cursor, start.steps(), null, printing);
      answers += stopped ? 1 : 0;
      if (stopped && records == 1) {
        out.flush();
      }
      if (stopped && !start.steps().isEmpty() && !start.single()) {
        if (records > 1 || !mayStop) {
          cursor.skipRestOf(0);
        } else if (!Walk.endsSoon(cursor)) {
          break;
        }
      }
    }
    return whole.get() && answers == 1 ? Progress.ANSWERED : Progress.READ;
  }

  /** Prints the value and moves past it; with {@code raw}, a string as the text it stands for. */
  static boolean print(Cursor value, boolean raw, Printer printer, Out out) {
    if (!raw || value.kind() != Kind.STRING) {
      return printer.print(value);
    }
    Page page = value.page();
    out.unescaped(page.bytes(), page.start(value.row()) + 1, page.end(value.row()) - 1);
    value.next();
    return true;
  }
}
