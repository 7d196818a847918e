package jless.output.counts;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.function.Supplier;
import jless.base.UserException;
import jless.format.TimeFormat;
import jless.json.JsonString;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.time.Durations;
import jless.records.time.TimeSpans;
import jless.records.time.Timestamp;

/** What puts a record in its group. Its text is as {@link #parse} reads it. */
public sealed interface Grouping {
  /** The field that it goes by. */
  Field field();

  /** Each value of a field is a group. */
  record ByValue(Field field) implements Grouping {
    @Override
    public String toString() {
      return field.toString();
    }
  }

  /** Each span of time is a group. {@code text} is its length as the user wrote it. */
  record BySpan(TimeSpans spans, String text) implements Grouping {
    @Override
    public Field field() {
      return Field.of(Field.Property.TIME);
    }

    /** Returns what writes the start of a span as its name, in the form that {@code time()} has. */
    TimeFormat newNames() {
      return new TimeFormat(FieldReader.ISO_8601, spans.zone());
    }

    /** The predicate that holds for the records in the span with a name, which is given as JSON. */
    public String predicateOf(String name) {
      if (name.equals("null")) {
        return "time() missing";
      }
      Instant start = OffsetDateTime.parse(name.replace("\"", "")).toInstant();
      String end = newNames().format(Timestamp.nanosOf(spans.after(start)));
      return "time() >= " + name + " and time() < " + JsonString.quote(end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /**
   * Reads a duration, such as {@code 5m}, or else a field.
   *
   * @throws UserException if it is neither
   */
  static Grouping parse(String text, Supplier<ZoneId> zone) {
    Duration length = Durations.parse(text);
    if (length == null) {
      if (text.matches("[0-9]+ ?[A-Za-z]+")) {
        throw new UserException(
            "'" + text + "' is not a span of time, whose units are ms, s, m, h, d and w");
      }
      if (Field.split(text).size() != 1) {
        throw new UserException("expected one field to group by, or a span of time such as 5m");
      }
      return new ByValue(Field.named(text));
    }
    if (length.isZero() || length.toDays() > 36_525) {
      throw new UserException("a span of time must be from 1ms to 100 years");
    }
    return new BySpan(new TimeSpans(length, zone.get()), text);
  }
}
