package jless.records.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The parts of a record that have a place of their own. Each has its usual keys, best first, which
 * serve where a format names no others. {@link SlotKey#parse} gives their notation.
 */
public enum Slot {
  TIME(
      "timestamp @timestamp+event.timezone time ts @t Timestamp Time timestamp.seconds+timestamp.nanos"
          + " timestampSeconds+timestampNanos datetime asctime  timeMillis"
          + " datetime.date+datetime.timezone timestamp.date+timestamp.timezone time.date+time.timezone"
          + " date? t?"),
  LEVEL(
      "level_name level severity log.level @l Level loglevel log_level lvl levelname LogLevel"
          + " logLevel priority?"),
  MESSAGE(
      "msg formattedMessage message+arguments @m RenderedMessage MESSAGE Message fields.message"
          + " textPayload @mt MessageTemplate event text log body"),
  LOGGER("logger logger_name loggerName log.logger SourceContext component module"),
  CALLER(
      "caller source.file+source.line src.file+src.line log.origin.file.name+log.origin.file.line"
          + " sourceLocation.file+sourceLocation.line"
          + " logging.googleapis.com/sourceLocation.file+logging.googleapis.com/sourceLocation.line"
          + " caller_file_name+caller_line_number source? src? location? file? filename+lineno?"
          + " filename+line_number?"),
  /** Every field with one of these names counts, as an error and its stack often come apart. */
  ERROR(
      "error err exception exc_info stack_trace stacktrace stack Exception errorVerbose err.stack"
          + " err.message error.stack error.stack_trace error.message exception.stacktrace");

  private final String keys;

  Slot(String keys) {
    this.keys = keys;
  }

  /** Its name in a format's row. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<SlotKey> usualKeys() {
    List<SlotKey> usual = new ArrayList<>();
    for (String key : keys.split(" ", -1)) {
      usual.add(SlotKey.parse(key, SlotKey.Trust.USUAL));
    }
    return usual;
  }
}
