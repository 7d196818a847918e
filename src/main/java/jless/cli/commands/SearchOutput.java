package jless.cli.commands;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.config.Setting;
import jless.format.Out;
import jless.format.Style;
import jless.format.Theme;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.json.ValueParser;
import jless.output.OutputFormat;
import jless.output.search.ValueSearch.Subject;
import jless.output.table.TableColumns;
import jless.output.table.TableFormat;
import jless.output.table.TableSink;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** Prints a search's results in the chosen format, within the chosen limits. */
final class SearchOutput {
  private static final Flag EMIT =
      Flag.of(
          "--emit",
          "path|value|assignment|object|parent",
          "What to print for a match. Default: path.");
  private static final Flag LIMIT =
      Flag.of("-n --limit --max-results", "N", "Stop after this many results.");
  private static final Flag FIRST = Flag.of("-1 --first", "", "The same as --limit 1.");
  private static final Flag COUNT = Flag.of("-c --count", "", "Print only the number of results.");
  private static final Flag FORMAT =
      Flag.of("-f --format", "plain|jsonl|json|csv", "How to print. Default: plain.");
  private static final Flag ENVELOPE =
      Flag.of("--envelope", "", "Print each result as {path, preview, value}.");
  private static final Flag RAW =
      Flag.of("--raw", "", "In plain output, print strings without quotes or escapes.");
  private static final Flag RECORD_PATHS =
      Flag.of("--record-paths", "", "Start each path with its record, as input[7].a.");
  private static final Flag MAX_OUTPUT =
      Flag.of("--max-output", "N", "Print no more bytes than this; K, M or G may follow.");
  private static final Flag AI =
      Flag.of("--ai", "", "--format jsonl --envelope --max-output 1M --max-value-bytes 256.");

  static final List<Flag> FLAGS =
      Flag.join(
          List.of(EMIT, LIMIT, FIRST, COUNT, FORMAT),
          ResultOutput.FLAGS,
          List.of(ENVELOPE, RAW, RECORD_PATHS, ValueWriter.MAX_VALUE_BYTES, MAX_OUTPUT, AI));

  private static final int USUAL_PREVIEW_BYTES = 120;
  private static final String ARRAY_END = "\n]\n";

  private final Invocation invocation;
  private final Out out;
  private final Out draft;
  private final Theme theme;
  private final ValueWriter values;
  private final TableSink table;
  private final @Nullable ResultOutput formatted;
  private final String emit;
  private final String format;
  private final boolean envelope;
  private final boolean counting;
  private final boolean recordPaths;
  private final long limit;
  private long bytesLeft;
  private long results;
  private long printed;
  private boolean capped;

  SearchOutput(Invocation invocation, String usualEmit) {
    Arguments arguments = invocation.arguments;
    boolean ai = arguments.has(AI);
    this.invocation = invocation;
    this.out = invocation.out();
    this.draft = new Out(null, out.isGuarded(), out.isColored());
    this.envelope = ai || arguments.has(ENVELOPE);
    this.format = arguments.value(FORMAT, envelope ? "jsonl" : "plain");
    for (Flag other :
        List.of(COUNT, FORMAT, ENVELOPE, RAW, ValueWriter.MAX_VALUE_BYTES, MAX_OUTPUT, AI)) {
      arguments.refuseBoth(ResultOutput.OUTPUT, other);
    }
    OutputFormat chosen = ResultOutput.formatOf(arguments);
    this.formatted = chosen == null ? null : new ResultOutput(invocation, chosen);
    this.table =
        new TableSink(
                TableFormat.CSV,
                TableColumns.flat(),
                out,
                invocation.config.settings().isOn(Setting.FORMULA_GUARD),
                invocation.config.notices())
            .into(line -> print(0, to -> to.text(to.isGuarded() ? line : line + "\r").newline()));
    boolean wantsObjects = format.equals("csv") || chosen != null;
    this.emit =
        arguments.value(EMIT, wantsObjects && usualEmit.equals("path") ? "object" : usualEmit);
    this.counting = arguments.has(COUNT);
    this.recordPaths = arguments.has(RECORD_PATHS);
    this.limit = arguments.has(FIRST) ? 1 : arguments.size(LIMIT, Long.MAX_VALUE);
    this.bytesLeft = arguments.size(MAX_OUTPUT, ai ? 1 << 20 : Long.MAX_VALUE);
    this.theme = invocation.theme();
    this.values =
        new ValueWriter(
            theme,
            arguments.has(RAW),
            arguments.size(ValueWriter.MAX_VALUE_BYTES, ai ? 256 : Long.MAX_VALUE));
  }

  /** Which value stands for a match. */
  Subject subject() {
    return switch (emit) {
      case "object" -> Subject.OBJECT;
      case "parent" -> Subject.PARENT;
      default -> Subject.MATCH;
    };
  }

  /** Whether each path is to start with its record. */
  boolean namesRecords() {
    return recordPaths;
  }

  boolean wantsMore() {
    return results < limit && !capped;
  }

  boolean hasResults() {
    return results > 0;
  }

  /** Takes a result from a record. Its path is asked for only if it is printed. */
  void add(InputRecord record, Value value, Supplier<String> path) {
    results++;
    if (formatted != null) {
      formatted.add(record, asValue(value, path), null);
    } else if (!counting) {
      add(record, value, path.get(), FileLabel.of(record));
    }
  }

  /** What {@code --emit} asks for, as one JSON value. */
  private Value asValue(Value value, Supplier<String> path) {
    if (!emit.equals("path") && !emit.equals("assignment")) {
      return value;
    }
    Out json = json(value, path.get(), null, Out.inMemory());
    return new ValueParser().reparse(new byte[0], json.toByteArray());
  }

  private void add(InputRecord record, Value value, String path, @Nullable String file) {
    switch (format) {
      case "csv" -> table.add(record.part(value));
      case "plain" -> print(0, to -> plain(value, path, FileLabel.write(to, file)).newline());
      case "jsonl" -> print(0, to -> json(value, path, file, to).newline());
      default ->
          print(
              ARRAY_END.length(),
              to -> json(value, path, file, to.write(printed == 0 ? "[\n  " : ",\n  ")));
    }
  }

  /** Prints all of one result or none of it, leaving room for {@code reserve} bytes. */
  private boolean print(int reserve, Consumer<Out> result) {
    if (bytesLeft == Long.MAX_VALUE) {
      result.accept(out);
    } else if (draft.collect(Math.max(0, bytesLeft - reserve), result)) {
      out.write(draft.array(), 0, draft.size());
      bytesLeft -= draft.size();
    } else {
      capped = true;
    }
    printed += capped ? 0 : 1;
    return !capped;
  }

  private Out plain(Value value, String path, Out to) {
    if (emit.equals("path")) {
      return to.write(path);
    }
    values.plain(value, emit.equals("assignment") ? values.assignee(path, to) : to);
    return to;
  }

  private Out json(Value value, String path, @Nullable String file, Out to) {
    boolean withPath = envelope || emit.equals("path") || emit.equals("assignment");
    boolean withValue = envelope || !emit.equals("path");
    JsonWriter json = new JsonWriter(to, Layout.MINIFIED, theme);
    if (file == null && !(withPath && withValue)) {
      if (withPath) {
        json.string(path);
      } else {
        json.write(value);
      }
      return to.paint(Style.PLAIN);
    }
    json.beginObject();
    if (file != null) {
      json.key("file").string(file);
    }
    if (withPath) {
      json.key("path").string(path);
    }
    if (envelope) {
      json.key("preview").string(values.preview(value, USUAL_PREVIEW_BYTES));
    }
    if (withValue) {
      json.key("value").write(value);
    }
    json.end();
    return to.paint(Style.PLAIN);
  }

  void finish() {
    if (formatted != null) {
      formatted.finish();
    } else if (counting) {
      out.write(Long.toString(results)).newline();
    } else if (format.equals("csv")) {
      table.finish();
    } else if (format.equals("json") && bytesLeft >= ARRAY_END.length()) {
      out.write(printed == 0 ? "[]\n" : ARRAY_END);
    }
    if (capped) {
      invocation.say("stopped at --max-output; there are more results");
    }
  }
}
