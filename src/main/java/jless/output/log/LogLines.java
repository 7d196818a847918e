package jless.output.log;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jless.format.Out;
import jless.json.Value;
import jless.records.Records;
import jless.records.Sources;
import jless.records.formats.Level;
import jless.records.log.FieldName;
import jless.search.RecordLines;
import jless.search.pattern.Prefilter;
import jless.search.pattern.Regex;

/** What a search needs to know of the lines that a {@link LogRenderer} makes. */
final class LogLines implements RecordLines {
  /** A time format that writes nothing but digits, punctuation and the letters of ISO 8601. */
  private static final Pattern NUMERIC_TIME =
      Pattern.compile("(?:%[-.]?[369]?[YymdHMSFTfL]|%:?z|[-:./ TZ])*+");

  private final LogOptions options;
  private final Records records;
  private final Sources sources;

  LogLines(LogOptions options, Records records, Sources sources) {
    this.records = records;
    this.sources = sources;
    this.options = options;
  }

  @Override
  public Records records() {
    return records;
  }

  @Override
  public BiConsumer<Value, Out> newWriter() {
    LogRenderer renderer = new LogRenderer(options);
    return (value, out) -> renderer.write(sources.recordOf(value), true, out);
  }

  /**
   * In the usual line, each word is the record's own, or a level's name, or a number in the time.
   */
  @Override
  public Prefilter prefilter(Regex regex) {
    LogOptions.Times times = options.times();
    if (options.looks().template() != null
        || times.relative()
        || !NUMERIC_TIME.matcher(times.format()).matches()) {
      return Prefilter.passingAll();
    }
    // Filling in a message template, or dropping a colour code, can join two words into one, and
    // journald may write a message as the numbers of its bytes.
    List<String> joiners =
        Stream.concat(
                FieldName.TEMPLATE_KEYS.stream(),
                Stream.of("arguments", "__REALTIME_TIMESTAMP", "\u001B"))
            .toList();
    return regex.prefilterOfSource(Arrays.toString(Level.values()), "0123456789TZ", joiners);
  }
}
