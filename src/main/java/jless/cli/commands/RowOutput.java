package jless.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Consumer;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.document.Document;
import jless.document.Index;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Spelling;
import jless.json.Value;
import jless.json.ValueParser;
import jless.output.OutputFormat;
import jless.query.Sink;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.Sources;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.ScratchBuffer;
import org.jspecify.annotations.Nullable;

/** Prints the rows of a report as data, in the format of {@code --format} or {@code --output}. */
final class RowOutput {
  private static final Flag FORMAT =
      Flag.of("--format", "text|jsonl", "How to print. Default: text.");

  static final List<Flag> FLAGS = Flag.join(List.of(FORMAT), ResultOutput.FLAGS);

  private final ValueParser parser = new ValueParser();

  /** The text of the present row, which may hold a value of any size. */
  private final ScratchBuffer row = new ScratchBuffer();

  private final Out rowOut = new Out(row.output(), false, false);
  private final Sources sources;
  private final Sink sink;
  private long rows;

  /** If there are no {@code headings}, the rows decide the columns of a table. */
  private RowOutput(Invocation invocation, OutputFormat format, List<String> headings) {
    this.sources =
        new Sources(List.of(""), false, invocation.config.querySettings().recognition(), null);
    this.sink =
        invocation.sink(
            format, format.isTable() ? headings.stream().map(Field::named).toList() : List.of());
  }

  /** The output that the flags ask for; null for the report's own text. */
  static @Nullable RowOutput of(Invocation invocation) {
    return of(invocation, List.of());
  }

  /** The same with the columns that a table has. */
  static @Nullable RowOutput of(Invocation invocation, List<String> headings) {
    Arguments arguments = invocation.arguments;
    arguments.refuseBoth(FORMAT, ResultOutput.OUTPUT);
    OutputFormat format =
        arguments.value(FORMAT, "text").equals("jsonl")
            ? OutputFormat.JSONL
            : ResultOutput.formatOf(arguments);
    return format == null ? null : new RowOutput(invocation, format, headings);
  }

  /** Prints a row, given as a JSON object. */
  void add(String json) {
    print(parser.reparse(new byte[0], json.getBytes(UTF_8)));
  }

  /** Prints the object that is written to a writer. */
  void write(Consumer<JsonWriter> content) {
    row.clear();
    content.accept(new JsonWriter(rowOut, Layout.MINIFIED));
    rowOut.flush();
    if (row.size() > Spelling.LONGEST) {
      Index index = Index.complete(new Scan(row, Dialect.LENIENT));
      print(Value.at(Document.inBackground(index, () -> false), 0));
      return;
    }
    byte[] json = new byte[(int) row.size()];
    row.read(0, json, 0, json.length);
    print(parser.reparse(new byte[0], json));
  }

  private void print(Value object) {
    var _ = sink.add(new InputRecord(object, sources, 0, rows, rows));
    rows++;
  }

  void finish() {
    var _ = sink.endInput(false);
    sink.finish();
    row.close();
  }
}
