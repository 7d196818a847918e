package jless.jq;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jless.base.InputException;
import jless.base.UserException;
import jless.format.Out;
import jless.jq.builtin.Builtins;
import jless.jq.node.NodeWriter;
import jless.jq.node.Nodes;
import jless.jq.node.Views;
import jless.jq.node.Watchdog;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.json.ValueParser;
import net.thisptr.jackson.jq.Expression;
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
  public RecordProgram(String source, Map<String, String> environment, Recognised record) {
    JqOptions options = JqOptions.of(environment);
    Map<String, Expression> variables = Program.variables(options);
    variables.put("level", variable(() -> textOrNull(record.level())));
    variables.put("message", variable(() -> textOrNull(record.message())));
    variables.put(
        "time",
        variable(() -> Double.isNaN(record.time()) ? Nodes.NULL : Nodes.number(record.time())));
    this.watchdog = new Watchdog(options.allowance());
    Builtins builtins =
        new Builtins(
            variables, new ListenerSurroundings(options, JqListener.SILENT, () -> null), watchdog);
    this.program = Program.parse(source, builtins);
    if (builtins.isOrdered()) {
      throw new UserException("--jq cannot use input, inputs, debug, stderr or halt; jless jq can");
    }
  }

  private static Expression variable(Supplier<JsonNode> value) {
    return (_, _, _, output, _) -> output.emit(value.get(), null);
  }

  private static JsonNode textOrNull(@Nullable String text) {
    return text == null ? Nodes.NULL : Nodes.text(text);
  }

  /** Hands on each result. If one is the record unchanged, it is the same object. */
  @SuppressWarnings("ReferenceEquality")
  public void run(Value record, Consumer<Value> results, Consumer<String> failures) {
    JsonNode in = Views.of(record, watchdog);
    try {
      program.run(
          0,
          in,
          program.scope(),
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

  private @Nullable Value toValue(JsonNode result) {
    new NodeWriter(new JsonWriter(text.clear(), Layout.MINIFIED), NodeWriter.Form.AS_WRITTEN)
        .write(result);
    return parser.parse(text.array(), text.size());
  }
}
