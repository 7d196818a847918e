package jless.log;

import jless.format.TimeFormat;
import jless.json.JsonString;
import jless.json.Value;
import jless.json.ValueParser;
import jless.log.formats.Level;
import jless.log.formats.Slot;
import jless.log.time.Timestamp;
import org.jspecify.annotations.Nullable;

/** A record's level, time and message as JSON strings, for predicates and templates. */
final class RecordParts {
  private final Recognition recognition;
  private final TimeFormat timeFormat;
  private final ValueParser parser = new ValueParser();
  private @Nullable LogRecord own;

  RecordParts(Recognition recognition, String timeFormat) {
    this.recognition = recognition;
    this.timeFormat = new TimeFormat(timeFormat, recognition.zone());
  }

  /** The understanding of a value, which is good until the next. */
  LogRecord understand(Value value) {
    if (own == null) {
      own = new LogRecord(recognition);
    }
    var _ = own.skim(value);
    return own;
  }

  /** Null if the record has no such part. */
  @Nullable Value of(LogRecord record, Slot slot) {
    String text =
        switch (slot) {
          case LEVEL -> labelOf(record.level());
          case TIME -> formatted(record.time());
          default -> record.message();
        };
    return text == null ? null : parser.parse(JsonString.quote(text));
  }

  private static @Nullable String labelOf(@Nullable Level level) {
    return level == null ? null : level.label();
  }

  private @Nullable String formatted(long time) {
    return time == Timestamp.NONE ? null : timeFormat.format(time);
  }
}
