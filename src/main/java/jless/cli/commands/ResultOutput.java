package jless.cli.commands;

import java.util.List;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.config.Setting;
import jless.json.Value;
import jless.output.OutputFormat;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.records.Origin;
import jless.records.log.LogBatches;
import org.jspecify.annotations.Nullable;

/**
 * Writes the results of {@code get}, {@code search} or {@code jq} in the format of {@code
 * --output}.
 */
final class ResultOutput {
  static final Flag OUTPUT =
      Flag.of("--output", OutputFormat.CHOICES, "Print the results in this format.");

  static final List<Flag> FLAGS =
      Flag.join(List.of(OUTPUT), Flag.of(setting -> setting == Setting.FORMULA_GUARD, false));

  private final OutputFormat format;
  private final Sink sink;

  ResultOutput(Invocation invocation, OutputFormat format) {
    this.format = format;
    this.sink = invocation.sink(format, List.of());
  }

  /** The format that the flag asks for; null if it is not given. */
  static @Nullable OutputFormat formatOf(Arguments arguments) {
    String label = arguments.value(OUTPUT, "auto");
    return label.equals("auto") ? null : OutputFormat.named(label);
  }

  boolean needsSource() {
    return sink.has(Sink.Trait.NEEDS_SOURCE);
  }

  /**
   * Writes a result. In a table, an array of objects gives a row for each.
   *
   * @param name what tells the result from the others, if a key does
   */
  void add(InputRecord from, Value result, @Nullable String name) {
    if (format.isTable() && LogBatches.isArrayOfObjects(result)) {
      for (Value row = result.release().firstChild(); row != null; row = row.next()) {
        addOne(from, row, null);
      }
    } else {
      addOne(from, result, name);
    }
  }

  private void addOne(InputRecord from, Value value, @Nullable String name) {
    InputRecord record = from.part(value);
    record.setOrigin(new Origin(from.fileNumber(), Origin.UNKNOWN, name, 0, 0));
    var _ = sink.add(record);
  }

  void endInput() {
    var _ = sink.endInput(false);
  }

  void finish() {
    sink.finish();
  }
}
