package jless.cli.commands;

import java.util.List;
import jless.base.InputException;
import jless.format.Characters;
import jless.jq.JqInputs;
import jless.jq.JqListener;
import jless.jq.JqOptions;
import jless.jq.JqOutput;
import jless.jq.JqRun;
import jless.json.ValueStream;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/** Opens the inputs of {@code jless jq} as the program comes to them, and says what goes wrong. */
final class JqFiles implements JqInputs, JqListener, AutoCloseable {
  private final Invocation invocation;
  private final List<String> operands;
  private final Dialect dialect;

  /** Null until the program asks, as with -n it may never do. */
  private @Nullable List<Input> inputs;

  private int opened;
  private @Nullable OpenInput open;
  private @Nullable ValueStream values;
  private volatile @Nullable String name;
  private boolean sound = true;

  JqFiles(Invocation invocation, List<String> operands) {
    this.invocation = invocation;
    this.operands = operands;
    this.dialect = Inputs.dialect(invocation.arguments, Dialect.LENIENT);
  }

  JqRun parse(String program, JqOptions options) {
    return new JqRun(program, options, this);
  }

  JqRun.Summary run(JqRun run, boolean slurped, boolean onNull, JqOutput output) {
    JqRun.Summary summary = run.run(this, slurped, onNull, output);
    finish();
    return summary;
  }

  private List<Input> inputs() {
    inputs = inputs != null ? inputs : Inputs.of(invocation, operands);
    return inputs;
  }

  @Override
  public boolean isSingle() {
    return inputs().size() == 1;
  }

  @Override
  public @Nullable ValueStream next() {
    finish();
    while (values == null && opened < inputs().size()) {
      Input input = inputs().get(opened++);
      name = input.name();
      try {
        open = new OpenInput(invocation, input, true);
        values = open.values(dialect);
      } catch (InputException e) {
        invocation.say(input.name() + ": " + e.getMessage());
        sound = false;
      }
    }
    return values;
  }

  /** Says what was wrong with the present input, as far as it was read, and closes it. */
  private void finish() {
    if (open != null && values != null) {
      sound &= QueryRun.report(open, values, dialect, QueryRun.Progress.READ);
    }
    close();
  }

  /** Whether every input could be read. */
  boolean isSound() {
    return sound;
  }

  @Override
  public void failed(String message) {
    invocation.say(name == null ? message : name + ": " + message);
  }

  @Override
  public void told(String message) {
    invocation.flush();
    message.lines().forEach(line -> invocation.host.print(Characters.safe(line) + "\n"));
  }

  @Override
  public @Nullable String inputName() {
    return operands.isEmpty() ? null : name;
  }

  @Override
  public void close() {
    if (open != null) {
      open.close();
    }
    open = null;
    values = null;
  }
}
