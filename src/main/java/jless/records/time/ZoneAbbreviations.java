package jless.records.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import jless.base.TimeZones;
import org.jspecify.annotations.Nullable;

/**
 * Says what an abbreviation such as PST stands for. Many have several meanings, so the user's own
 * zone has the first say. For one thread.
 */
final class ZoneAbbreviations {
  /** The abbreviations that have one usual meaning, each with its hours. */
  private static final String USUAL =
      " WET=0 WEST=1 CET=1 CEST=2 EET=2 EEST=3 MSK=3 SAST=2 HKT=8 JST=9 KST=9 AEST=10"
          + " AEDT=11 NZST=12 NZDT=13 EST=-5 EDT=-4 MST=-7 MDT=-6 PST=-8 PDT=-7 ";

  /** Clocks change only at whole quarters of an hour. */
  private static final int QUARTER_SECONDS = 900;

  private final ZoneId chosen;

  // The last question and its answer.
  private String lastName = "";
  private long lastQuarter;
  private @Nullable ZoneOffset lastOffset;

  ZoneAbbreviations(ZoneId chosen) {
    this.chosen = chosen;
  }

  /**
   * The offset of a wall-clock time, given as if in UTC, that is marked so; null if that is not
   * known.
   */
  @Nullable ZoneOffset offsetOf(String name, long wallSeconds) {
    long quarter = Math.floorDiv(wallSeconds, QUARTER_SECONDS);
    if (quarter != lastQuarter || !name.equals(lastName)) {
      lastName = name;
      lastQuarter = quarter;
      lastOffset = find(name, LocalDateTime.ofEpochSecond(wallSeconds, 0, ZoneOffset.UTC));
    }
    return lastOffset;
  }

  private @Nullable ZoneOffset find(String name, LocalDateTime wallClock) {
    if (name.equals("UTC") || name.equals("GMT")) {
      return ZoneOffset.UTC;
    }
    for (ZoneId zone : List.of(chosen, TimeZones.local())) {
      for (ZoneOffset offset : zone.getRules().getValidOffsets(wallClock)) {
        Instant instant = wallClock.toInstant(offset);
        if (TimeZones.abbreviation(zone, instant).equals(name)) {
          return offset;
        }
      }
    }
    int known = USUAL.indexOf(" " + name + "=");
    if (known < 0) {
      return null;
    }
    int hours = USUAL.indexOf('=', known) + 1;
    return ZoneOffset.ofHours(Integer.parseInt(USUAL, hours, USUAL.indexOf(' ', hours), 10));
  }
}
