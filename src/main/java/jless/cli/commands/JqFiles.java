package jless.cli.commands;

import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import jless.format.Characters;
import jless.jq.JqInputs;
import jless.jq.JqListener;
import jless.jq.JqOptions;
import jless.jq.JqOutput;
import jless.jq.JqRun;
import jless.json.ValueStream;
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
 * so a query that chooses records, or a {@link JqFeed}, runs on another thread and passes its
 * values on as a stream.
 */
final class JqFiles implements JqInputs, JqListener, AutoCloseable {
  /** From the value with this index on, a stream is from this file. */
  private record NameChange(long index, String name) {}

  private final Invocation invocation;
  private final List<String> operands;
  private final Query query;
  private final JqFeed.Form form;
  private final Console console;
  private final InputLoop loop;

  /** Null until the program asks, as with -n it may never do. */
  private @Nullable List<Input> inputs;

  private int opened;
  private @Nullable OpenInput open;
  private @Nullable ValuePipe fed;

  /** Null unless the program needs them. */
  private @Nullable Queue<NameChange> nameChanges;

  private volatile @Nullable String name;
  private volatile boolean sound = true;
  private volatile boolean queryFailed;

  JqFiles(
      Invocation invocation,
      List<String> operands,
      Query query,
      JqFeed.Form form,
      Console console) {
    this.invocation = invocation;
    this.operands = operands;
    this.query = query;
    this.form = form;
    this.console = console;
    this.loop = newLoop(console);
  }

  private InputLoop newLoop(Console to) {
    return new InputLoop(
        Inputs.dialect(invocation.arguments, Dialect.LENIENT),
        query.redact(),
        InputLoop.TextUse.SKIPPED,
        to);
  }

  /** Compiles a program that reports here. Only this class may load jq's, and only when it runs. */
  JqRun newRun(String program, JqOptions options) {
    return new JqRun(program, options, this);
  }

  JqRun.Summary feed(JqRun run, boolean slurp, boolean nullInput, JqOutput output) {
    return run.run(this, slurp && form != JqFeed.Form.TEXT, nullInput, output);
  }

  private List<Input> inputs() {
    if (inputs == null) {
      inputs = Inputs.of(invocation, operands);
    }
    return inputs;
  }

  private boolean isOneStream() {
    return query.spansInputs() || form == JqFeed.Form.TEXT;
  }

  @Override
  public boolean isSingle() {
    return inputs().size() == 1 || isOneStream();
  }

  @Override
  public boolean followNames() {
    if (query.spansInputs()) {
      nameChanges = new ConcurrentLinkedQueue<>();
    }
    return nameChanges != null;
  }

  @Override
  public void reached(long index) {
    while (nameChanges != null
        && !nameChanges.isEmpty()
        && nameChanges.element().index() <= index) {
      name = nameChanges.remove().name();
    }
  }

  @Override
  public @Nullable ValueStream next() {
    close();
    while (opened < inputs().size()) {
      int end = isOneStream() ? inputs().size() : opened + 1;
      List<Input> group = inputs().subList(opened, end);
      opened = end;
      name = group.size() == 1 ? group.getFirst().name() : null;
      if (query.choosesRecords() || form != JqFeed.Form.VALUES) {
        fed = new ValuePipe((out, own) -> produce(group, JqFeed.of(form, out), own), console);
        return fed.values();
      }
      open = loop.tryOpen(group.getFirst());
      if (open != null) {
        return open.values();
      }
    }
    return null;
  }

  private void produce(List<Input> group, JqFeed feed, Console own) {
    Set<Trouble> troubles;
    if (feed instanceof JqFeed.Raw raw && !query.choosesRecords() && query.redact().isEmpty()) {
      InputLoop texts = newLoop(own);
      group.forEach(input -> texts.readText(input, raw::addText));
      troubles = texts.troubles();
    } else {
      StreamDriver.Summary run =
          StreamDriver.run(
              invocation.task(query, group, Dialect.LENIENT, ContextLines.NONE),
              new Feeding(feed),
              own);
      troubles = run.troubles();
      queryFailed = run.programFailed();
    }
    feed.finish();
    if (!Trouble.isSound(troubles)) {
      sound = false;
    }
  }

  private final class Feeding implements Sink {
    private final JqFeed feed;
    private int file = -1;

    Feeding(JqFeed feed) {
      this.feed = feed;
    }

    @Override
    public boolean has(Trait trait) {
      return form.isRaw() && (trait == Trait.SHOWS_TEXT || trait == Trait.LOG);
    }

    @Override
    public boolean add(InputRecord record) {
      if (nameChanges != null && record.fileNumber() != file) {
        file = record.fileNumber();
        nameChanges.add(new NameChange(feed.count, record.fileName()));
      }
      feed.add(record.value());
      return true;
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
    ValuePipe pipe = fed;
    open = null;
    fed = null;
    if (input != null) {
      loop.finish(input, Sink.Progress.READ);
    }
    if (pipe != null) {
      pipe.close();
    }
  }
}
