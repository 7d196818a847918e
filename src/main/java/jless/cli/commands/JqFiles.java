package jless.cli.commands;

import java.util.List;
import java.util.function.BiConsumer;
import jless.format.Characters;
import jless.format.Out;
import jless.jq.JqInputs;
import jless.jq.JqListener;
import jless.jq.JqOptions;
import jless.jq.JqOutput;
import jless.jq.JqRun;
import jless.jq.node.Views;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.ValueStream;
import jless.output.sink.WritingSink;
import jless.query.ContextLines;
import jless.query.Query;
import jless.query.Sink;
import jless.query.driver.Console;
import jless.query.driver.InputLoop;
import jless.query.driver.OpenInput;
import jless.query.driver.StreamDriver;
import jless.query.driver.Trouble;
import jless.records.InputRecord;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/**
 * Gives {@code jless jq} its inputs as the program comes to them. A program may pull its own input,
 * so a query that chooses records runs on another thread, and passes them on as a stream.
 */
final class JqFiles implements JqInputs, JqListener, AutoCloseable {
  private final Invocation invocation;
  private final List<String> operands;
  private final Query query;
  private final Console console;
  private final InputLoop loop;

  /** Null until the program asks, as with -n it may never do. */
  private @Nullable List<Input> inputs;

  private int opened;
  private @Nullable OpenInput open;
  private @Nullable ValuePipe chosen;
  private volatile @Nullable String name;
  private volatile boolean sound = true;
  private volatile boolean queryFailed;

  JqFiles(Invocation invocation, List<String> operands, Query query, Console console) {
    Dialect dialect = Inputs.dialect(invocation.arguments, Dialect.LENIENT);
    this.invocation = invocation;
    this.operands = operands;
    this.query = query;
    this.console = console;
    this.loop = new InputLoop(dialect, query.redact(), InputLoop.TextUse.SKIPPED, console);
  }

  /** Compiles a program that reports here. Only this class may load jq's, and only when it runs. */
  JqRun newRun(String program, JqOptions options) {
    return new JqRun(program, options, this);
  }

  JqRun.Summary feed(JqRun run, boolean slurp, boolean nullInput, JqOutput output) {
    return run.run(this, slurp, nullInput, output);
  }

  private List<Input> inputs() {
    if (inputs == null) {
      inputs = Inputs.of(invocation, operands);
    }
    return inputs;
  }

  @Override
  public boolean isSingle() {
    return inputs().size() == 1 || query.spansInputs();
  }

  @Override
  public @Nullable ValueStream next() {
    close();
    while (opened < inputs().size()) {
      int end = query.spansInputs() ? inputs().size() : opened + 1;
      List<Input> group = inputs().subList(opened, end);
      opened = end;
      name = group.size() == 1 ? group.getFirst().name() : null;
      if (query.choosesRecords()) {
        chosen = new ValuePipe((out, own) -> choose(group, out, own), console);
        return chosen.values();
      }
      open = loop.tryOpen(group.getFirst());
      if (open != null) {
        return open.values();
      }
    }
    return null;
  }

  private void choose(List<Input> group, Out out, Console own) {
    Sink lines =
        new WritingSink(out) {
          @Override
          protected BiConsumer<InputRecord, Out> newWriter() {
            return JqFiles::writeIfSound;
          }
        };
    StreamDriver.Summary run =
        StreamDriver.run(
            invocation.task(query, group, Dialect.LENIENT, ContextLines.NONE), lines, own);
    if (!run.isSound()) {
      sound = false;
    }
    queryFailed = run.programFailed();
  }

  private static void writeIfSound(InputRecord record, Out out) {
    if (Views.isSound(record.value())) {
      new JsonWriter(out, Layout.MINIFIED).write(record.value().release());
      out.newline();
    }
  }

  /** Whether every input could be read. */
  boolean isSound() {
    return sound && Trouble.isSound(loop.troubles());
  }

  /** Whether the program of {@code --jq} has failed on some record. */
  boolean hasQueryFailed() {
    return queryFailed;
  }

  @Override
  public void failed(String message) {
    console.say(name == null ? message : name + ": " + message);
  }

  @Override
  public void told(String message) {
    console.flush();
    message.lines().forEach(line -> invocation.host.print(Characters.safe(line) + "\n"));
  }

  @Override
  public @Nullable String inputName() {
    return operands.isEmpty() ? null : name;
  }

  /** Says what was wrong with the present input, as far as it was read, and closes it. */
  @Override
  public void close() {
    OpenInput input = open;
    ValuePipe pipe = chosen;
    open = null;
    chosen = null;
    if (input != null) {
      loop.finish(input, Sink.Progress.READ);
    }
    if (pipe != null) {
      pipe.close();
    }
  }
}
