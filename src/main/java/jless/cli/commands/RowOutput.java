package jless.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.json.Value;
import jless.json.ValueParser;
import jless.output.OutputFormat;
import jless.query.Sink;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.Sources;
import org.jspecify.annotations.Nullable;

/** Prints the rows of a report as data, in the format of {@code --format} or {@code --output}. */
final class RowOutput {
  private static final Flag FORMAT =
      Flag.of("--format", "text|jsonl", "How to print. Default: text.");

  static final List<Flag> FLAGS = Flag.join(List.of(FORMAT), ResultOutput.FLAGS);

  private final ValueParser parser = new ValueParser();
  private final Sources sources;
  private final Sink sink;
  private long rows;

  /** {@code headings} are the columns of a table; if there are none, the rows decide. */
  RowOutput(Invocation invocation, OutputFormat format, List<String> headings) {
    this.sources =
        new Sources(List.of(""), false, invocation.config.querySettings().recognition(), null);
    this.sink =
        invocation.sink(
            format, format.isTable() ? headings.stream().map(Field::named).toList() : List.of());
  }

  /** The output that the flags ask for; null for the report's own text. */
  static @Nullable RowOutput of(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    arguments.refuseBoth(FORMAT, ResultOutput.OUTPUT);
    OutputFormat format =
        arguments.value(FORMAT, "text").equals("jsonl")
            ? OutputFormat.JSONL
            : ResultOutput.formatOf(arguments);
    return format == null ? null : new RowOutput(invocation, format, List.of());
  }

  /** Prints a row, given as a JSON object. */
  void add(String json) {
    Value row = parser.reparse(new byte[0], json.getBytes(UTF_8));
    var _ = sink.add(new InputRecord(row, sources, 0, rows, rows));
    rows++;
  }

  void finish() {
    var _ = sink.endInput(false);
    sink.finish();
  }
}
