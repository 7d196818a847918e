package jless.cli;

import java.util.List;
import java.util.function.Consumer;
import jless.document.Cursor;
import jless.document.JsonString;
import jless.format.Clip;
import jless.format.Out;
import jless.format.Style;
import jless.query.CsvTable;
import jless.query.ValueSearch;
import org.jspecify.annotations.Nullable;

/** Prints a search's results in the chosen format, within the chosen limits. */
final class SearchOutput implements AutoCloseable {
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
      List.of(
          EMIT,
          LIMIT,
          FIRST,
          COUNT,
          FORMAT,
          ENVELOPE,
          RAW,
          RECORD_PATHS,
          ValueWriter.MAX_VALUE_BYTES,
          MAX_OUTPUT,
          AI);

  private static final int USUAL_PREVIEW_BYTES = 120;
  private static final String ARRAY_END = "\n]\n";

  private final Invocation invocation;
  private final Out out;
  private final Clip draft;
  private final ValueWriter values;
  private final CsvTable table = new CsvTable();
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
    this.draft = new Clip(out);
    this.envelope = ai || arguments.has(ENVELOPE);
    this.format = arguments.value(FORMAT, envelope ? "jsonl" : "plain");
    this.emit =
        arguments.value(
            EMIT, format.equals("csv") && usualEmit.equals("path") ? "object" : usualEmit);
    this.counting = arguments.has(COUNT);
    this.recordPaths = arguments.has(RECORD_PATHS);
    this.limit = arguments.has(FIRST) ? 1 : arguments.size(LIMIT, Long.MAX_VALUE);
    this.bytesLeft = arguments.size(MAX_OUTPUT, ai ? 1 << 20 : Long.MAX_VALUE);
    this.values =
        new ValueWriter(
            invocation.theme(),
            arguments.has(RAW),
            arguments.size(ValueWriter.MAX_VALUE_BYTES, ai ? 256 : Long.MAX_VALUE));
  }

  ValueSearch.Subject subject() {
    return emit.equals("object")
        ? ValueSearch.Subject.OBJECT
        : emit.equals("parent") ? ValueSearch.Subject.PARENT : ValueSearch.Subject.MATCH;
  }

  boolean wantsMore() {
    return results < limit && !capped;
  }

  /** Where the results from one input go. */
  ValueSearch.Results from(@Nullable String file) {
    return (value, record, path) -> {
      results++;
      if (!counting) {
        add(
            value,
            recordPaths
                ? "input[" + record + "]" + path.get().replaceFirst("^\\.(?=$|\\[)", "")
                : path.get(),
            file);
      }
      return wantsMore();
    };
  }

  private void add(Cursor value, String path, @Nullable String file) {
    switch (format) {
      case "csv" -> {
        try (Cursor copy = value.fork()) {
          table.add(copy, file);
        }
      }
      case "plain" -> print(0, to -> plain(value, path, QueryRun.prefix(to, file)).newline());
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
      byte[] bytes = draft.bytes();
      out.write(bytes);
      bytesLeft -= bytes.length;
    } else {
      capped = true;
    }
    printed += capped ? 0 : 1;
    return !capped;
  }

  private Out plain(Cursor value, String path, Out to) {
    if (emit.equals("path")) {
      return to.write(path);
    }
    values.plain(value, emit.equals("assignment") ? values.assignee(path, to) : to);
    return to;
  }

  private Out json(Cursor value, String path, @Nullable String file, Out to) {
    boolean withPath = envelope || emit.equals("path") || emit.equals("assignment");
    boolean withValue = envelope || !emit.equals("path");
    boolean wrapped = file != null || (withPath && withValue);
    to.write(wrapped ? "{" : "")
        .text(file == null ? "" : "\"file\":" + JsonString.quote(file) + ",");
    if (withPath) {
      to.write(wrapped ? "\"path\":" : "").text(JsonString.quote(path)).write(withValue ? "," : "");
    }
    if (envelope) {
      to.write("\"preview\":")
          .text(JsonString.quote(values.preview(value, USUAL_PREVIEW_BYTES)))
          .write(',');
    }
    if (withValue) {
      values.json(value, to.write(wrapped ? "\"value\":" : ""));
    }
    return to.paint(Style.PLAIN).write(wrapped ? "}" : "");
  }

  /** Ends the output, and returns whether there was any result. */
  boolean finish() {
    if (counting) {
      out.write(Long.toString(results)).newline();
    } else if (format.equals("csv")) {
      table.writeTo(line -> print(0, to -> to.text(to.isGuarded() ? line : line + "\r").newline()));
    } else if (format.equals("json") && bytesLeft >= ARRAY_END.length()) {
      out.write(printed == 0 ? "[]\n" : ARRAY_END);
    }
    if (capped) {
      invocation.say("stopped at --max-output; there are more results");
    }
    return results > 0;
  }

  @Override
  public void close() {
    table.close();
  }
}
