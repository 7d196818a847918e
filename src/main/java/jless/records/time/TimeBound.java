package jless.records.time;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/** A time as a user writes it: a date and time, a time of day, or an age. */
public final class TimeBound {

  private final String text;
  private final ZoneId zone;
  private final long instant;
  private final @Nullable LocalTime timeOfDay;

  private TimeBound(String text, ZoneId zone, long instant, @Nullable LocalTime timeOfDay) {
    this.text = text;
    this.zone = zone;
    this.instant = instant;
    this.timeOfDay = timeOfDay;
  }

  /**
   * Reads a time, in {@code zone} unless it names its own. An age counts back from {@code now}.
   *
   * @throws UserException if it is none
   */
  public static TimeBound parse(String written, ZoneId zone, Instant now) {
    String text = written.strip();
    try {
      if (text.matches("[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\\.[0-9]{1,9})?)?")) {
        return new TimeBound(
            text, zone, 0, LocalTime.parse(text.charAt(1) == ':' ? "0" + text : text));
      }
      Instant instant = instantOf(text, zone, now);
      if (instant != null) {
        return new TimeBound(text, zone, Timestamp.nanosOf(instant), null);
      }
    } catch (DateTimeException _) {
      // Refused below.
    }
    Timestamp time = new Timestamp(zone);
    byte[] bytes = text.getBytes(UTF_8);
    if (!time.read(bytes, 0, bytes.length)) {
      throw new UserException(
          "'" + text + "' is not a time such as 10:02, 2026-01-15, 2026-01-15T10:02 or 10m");
    }
    return new TimeBound(text, zone, time.epochNanos(), null);
  }

  private static @Nullable Instant instantOf(String text, ZoneId zone, Instant now) {
    Duration age = Durations.parse(text.replaceAll("^-|ago$", ""));
    if (age != null) {
      return now.minus(age);
    }
    LocalDate today = LocalDate.ofInstant(now, zone);
    return switch (text) {
      case "now" -> now;
      case "today" -> today.atStartOfDay(zone).toInstant();
      case "yesterday" -> today.minusDays(1).atStartOfDay(zone).toInstant();
      default ->
          text.matches("[0-9]{4}-[0-9]{2}-[0-9]{2}")
              ? LocalDate.parse(text).atStartOfDay(zone).toInstant()
              : null;
    };
  }

  /** Whether it is a time of day, which has no date of its own. */
  public boolean needsDate() {
    return timeOfDay != null;
  }

  /** In nanoseconds since the epoch. A time of day is taken on the date of {@code reference}. */
  public long near(long reference) {
    return timeOfDay == null ? instant : on(dateOf(reference));
  }

  /** The same time of day, but only on the date of {@code reference}. */
  public TimeBound datedBy(long reference) {
    return new TimeBound(dateOf(reference) + "T" + timeOfDay, zone, near(reference), null);
  }

  long on(LocalDate date) {
    return timeOfDay == null
        ? instant
        : Timestamp.nanosOf(date.atTime(timeOfDay).atZone(zone).toInstant());
  }

  LocalDate dateOf(long time) {
    return LocalDate.ofInstant(Instant.ofEpochSecond(0, time), zone);
  }

  long startOf(LocalDate date) {
    return Timestamp.nanosOf(date.atStartOfDay(zone).toInstant());
  }

  @Override
  public String toString() {
    return text;
  }
}
