package jless.records.time;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;

/**
 * Divides time into spans of one length by a zone's clocks, so that a day starts at its midnight
 * and a week on Monday. A change of the clocks makes a day longer or shorter, and ends any span
 * that is not of whole days.
 */
public record TimeSpans(Duration length, ZoneId zone) {
  private static final LocalDateTime A_MONDAY = LocalDateTime.of(1970, 1, 5, 0, 0);

  /** When the span that holds an instant starts. */
  public Instant startOf(Instant instant) {
    ZonedDateTime clock = instant.truncatedTo(ChronoUnit.MILLIS).atZone(zone);
    LocalDateTime onClock = startOnClock(clock.toLocalDateTime());
    if (isOfDays()) {
      return onClock.toLocalDate().atStartOfDay(zone).toInstant();
    }
    Instant start = onClock.toInstant(clock.getOffset());
    ZoneOffsetTransition change = zone.getRules().previousTransition(instant.plusNanos(1));
    return change != null && change.getInstant().isAfter(start) ? change.getInstant() : start;
  }

  /** When the span after the one that starts at an instant does. */
  public Instant after(Instant start) {
    ZonedDateTime clock = start.atZone(zone);
    LocalDateTime onClock = startOnClock(clock.toLocalDateTime()).plus(length);
    if (isOfDays()) {
      return onClock.toLocalDate().atStartOfDay(zone).toInstant();
    }
    Instant end = onClock.toInstant(clock.getOffset());
    ZoneOffsetTransition change = zone.getRules().nextTransition(start);
    return change != null && change.getInstant().isBefore(end) ? change.getInstant() : end;
  }

  private LocalDateTime startOnClock(LocalDateTime time) {
    long sinceMonday = Duration.between(A_MONDAY, time).toMillis();
    return A_MONDAY.plus(length.multipliedBy(Math.floorDiv(sinceMonday, length.toMillis())));
  }

  private boolean isOfDays() {
    return length.equals(Duration.ofDays(length.toDays()));
  }
}
