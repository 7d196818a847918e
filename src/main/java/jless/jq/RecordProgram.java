package jless.jq;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jless.base.InputException;
import jless.base.UserException;
import jless.format.Out;
import jless.jq.builtin.Builtins;
import jless.jq.eval.Expression;
import jless.jq.value.InputValues;
import jless.jq.value.JqNull;
import jless.jq.value.JqNumber;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.JqWriter;
import jless.jq.value.Watchdog;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.json.ValueParser;
import org.jspecify.annotations.Nullable;

/**
 * The program of {@code --jq}, which has {@code $level}, {@code $time} and {@code $message}. It is
 * for one thread; each needs its own.
 */
public final class RecordProgram {
  /** What has been recognised in a record. Each part is asked for only if the program uses it. */
  public interface Recognised {
    @Nullable String level();

    /** In seconds since 1970; NaN if it has none. */
    double time();

    @Nullable String message();
  }

  private final Watchdog watchdog;
  private final Program program;
  private final Out text = Out.inMemory();
  private final ValueParser parser = new ValueParser();

  /**
   * Parses a program.
   *
   * @param record describes whichever record is being run on
   * @throws UserException if the program is wrong, or would read input or stop the run
   */
  public RecordProgram(String source, JqOptions options, Recognised record) {
    Map<String, Expression> variables = options.variables();
    variables.putIfAbsent("level", variable(() -> textOrNull(record.level())));
    variables.putIfAbsent("message", variable(() -> textOrNull(record.message())));
    variables.putIfAbsent(
        "time",
        variable(() -> Double.isNaN(record.time()) ? JqNull.NULL : JqNumber.of(record.time())));
    this.watchdog = new Watchdog(options.allowance());
    Builtins builtins =
        new Builtins(
            variables, new ListenerSurroundings(options, JqListener.SILENT, () -> null), watchdog);
    this.program = Program.parse(source, builtins);
    if (builtins.isOrdered()) {
      throw new UserException("--jq cannot use input, inputs, debug, stderr or halt; jless jq can");
    }
  }

  private static Expression variable(Supplier<JqValue> value) {
    return (_, _, trail, output) -> output.emit(value.get(), trail);
  }

  private static JqValue textOrNull(@Nullable String text) {
    return text == null ? JqNull.NULL : JqString.of(text);
  }

  /** Hands on each result. If one is the record unchanged, it is the same object. */
  @SuppressWarnings("ReferenceEquality")
  public void run(Value record, Consumer<Value> results, Consumer<String> failures) {
    JqValue in = InputValues.of(record, watchdog);
    try {
      program.run(
          0,
          in,
          result -> {
            Value value = result == in ? record : toValue(result);
            if (value == null) {
              failures.accept("a result is nested too deeply");
            } else {
              results.accept(value);
            }
          },
          (message, _) -> failures.accept(message));
    } catch (StackOverflowError | OutOfMemoryError e) {
      throw new InputException(Program.describe(e));
    }
  }

  private @Nullable Value toValue(JqValue result) {
    new JqWriter(new JsonWriter(text.clear(), Layout.MINIFIED), JqWriter.Form.AS_WRITTEN)
        .write(result);
    return parser.parse(text.array(), text.size());
  }
}
