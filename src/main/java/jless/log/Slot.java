package jless.log;

import java.util.List;

/** The parts of a record that have a place of their own, and the keys they go by, best first. */
public enum Slot {
  TIME(
      "time ts timestamp @timestamp @t Timestamp __REALTIME_TIMESTAMP datetime asctime date t"
          + " timeMillis"),
  LEVEL(
      "level_name level severity log.level @l Level PRIORITY loglevel log_level lvl levelname"
          + " LogLevel priority"),
  MESSAGE(
      "msg formattedMessage message @m RenderedMessage MESSAGE Message fields.message textPayload"
          + " jsonPayload.message jsonPayload.msg @mt MessageTemplate text log body event"
          + " short_message"),
  LOGGER(
      "logger name logger_name log.logger SourceContext Properties.SourceContext"
          + " SYSLOG_IDENTIFIER loggerName component module target logName"),
  CALLER(
      "caller source src source.file src.file log.origin.file.name sourceLocation.file"
          + " logging.googleapis.com/sourceLocation.file caller_file_name CODE_FILE location file"
          + " filename func function"),
  /** The line that goes with a caller that is only a file. */
  LINE(
      "source.line src.line log.origin.file.line sourceLocation.line"
          + " logging.googleapis.com/sourceLocation.line caller_line_number CODE_LINE line_number"
          + " lineno"),
  /** What Logback's own encoder has for the holes of its message. It stays among the fields. */
  ARGUMENTS("arguments"),
  /** Every field with one of these names counts, as an error and its stack often come apart. */
  ERROR(
      "error err exception exc_info stack_trace stacktrace stack @x Exception errorVerbose"
          + " err.stack err.message error.stack error.stack_trace error.message"
          + " exception.stacktrace fields.error jsonPayload.stack_trace throwable.className throwable.message"
          + " throwable.stepArray throwable.cause.className throwable.cause.message"
          + " throwable.cause.stepArray");

  private final String keys;

  Slot(String keys) {
    this.keys = keys;
  }

  /** The keys, with a dot between the levels of a nested one. */
  public List<String> keys() {
    return List.of(keys.split(" "));
  }
}
