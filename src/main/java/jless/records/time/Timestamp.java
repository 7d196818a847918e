package jless.records.time;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import jless.format.Out;
import jless.format.TimeFormat;

/** Reads a record's time. It is filled anew each time, to spare the allocation. */
public final class Timestamp {
  /** Stands for no time among nanoseconds since the epoch. */
  public static final long NONE = Long.MIN_VALUE;

  static final long NANOS_PER_SECOND = 1_000_000_000;

  // A number outside the years 1980 to 2199 is more likely a duration or an id than a time.
  private static final long EARLIEST_SECONDS = 315_532_800;
  private static final long LATEST_SECONDS = 7_258_118_400L;

  private static final long UNSET_SECONDS = -62_135_596_800L;
  private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

  private final ZoneId zone;
  private final ZoneAbbreviations abbreviations;

  private long seconds;
  private int nanos;

  /** False if the text names no zone. Then {@link #seconds} is a wall-clock time, as if in UTC. */
  private boolean absolute;

  private boolean dated;
  private byte[] bytes = {};
  private int position;
  private int end;

  // The last date, as the number yyyymmdd, and its day since the epoch.
  private int lastDate = -1;
  private long lastDay;

  /** A time that names no zone is taken to be in this one. */
  public Timestamp(ZoneId zone) {
    this.zone = zone;
    this.abbreviations = new ZoneAbbreviations(zone);
  }

  /**
   * Whether {@code text[from..to)} is a time: ISO 8601, the Common Log Format's, HTTP's, or seconds
   * to nanoseconds since the epoch.
   */
  public boolean read(byte[] text, int from, int to) {
    start(text, from, to);
    dated = true;
    if (isAtIsoDate()) {
      // Go writes the year 1 for a time that is not set, and .NET may end with a space.
      return readIso()
          && seconds != UNSET_SECONDS
          && (position == end || (accept(' ') && position == end));
    }
    if (to - from >= 22 && (text[from + 2] == '\\' || text[from + 4] == '\\')) {
      // PHP writes a slash with a backslash before it.
      byte[] plain = new String(text, from, to - from, UTF_8).replace("\\", "").getBytes(UTF_8);
      return read(plain, 0, plain.length);
    }
    if (to - from >= 20 && (text[from + 2] == '/' || text[from + 3] == ',')) {
      return readNamedMonth() && position == end;
    }
    if (to - from == 14 && text[from] == '2' && readCompact()) {
      return true;
    }
    start(text, from, to);
    dated = false;
    return readEpoch();
  }

  /**
   * Whether {@code text[from..to)} starts with a date and time in ISO 8601, or the Common Log
   * Format's.
   */
  public boolean readStart(byte[] text, int from, int to) {
    start(text, from, to);
    dated = true;
    return isAtIsoDate() ? readIso() : to - from >= 20 && text[from + 2] == '/' && readNamedMonth();
  }

  /** Whether it was written as a date, and not as a count since the epoch. */
  public boolean isDated() {
    return dated;
  }

  /** Sets the fraction of the second, for a format that writes it apart. */
  public void setNanos(long fraction) {
    if (fraction >= 0 && fraction < NANOS_PER_SECOND) {
      nanos = (int) fraction;
    }
  }

  /** Whether the time that was read names no zone, and has not been given one. */
  public boolean lacksZone() {
    return !absolute;
  }

  /**
   * Gives a zone to a time that lacks one; returns false if the name is no zone, offset or
   * abbreviation.
   */
  public boolean setZone(String name) {
    ZoneId named = abbreviations.offsetOf(name, seconds);
    try {
      seconds = secondsIn(named != null ? named : ZoneId.of(name));
    } catch (DateTimeException _) {
      return false;
    }
    absolute = true;
    return true;
  }

  private long secondsIn(ZoneId wallZone) {
    return LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC).atZone(wallZone).toEpochSecond();
  }

  /** Nanoseconds since the epoch. */
  public long epochNanos() {
    return epochNanos(absolute ? seconds : secondsIn(zone), nanos);
  }

  /** A long reaches from 1678 to 2261. Times beyond that, such as Go's year 1, stop at its ends. */
  static long epochNanos(long seconds, int nanos) {
    long most = Long.MAX_VALUE / NANOS_PER_SECOND - 1;
    return Math.clamp(seconds, -most, most) * NANOS_PER_SECOND + nanos;
  }

  public void write(TimeFormat format, Out out) {
    format.write(seconds, nanos, absolute, out);
  }

  private void start(byte[] text, int from, int to) {
    bytes = text;
    position = from;
    end = to;
    nanos = 0;
  }

  private boolean isAtIsoDate() {
    return end - position >= 16 && (bytes[position + 4] == '-' || bytes[position + 4] == '/');
  }

  private boolean readIso() {
    int at = position;
    int century = pair(at);
    int year = pair(at + 2);
    boolean punctuated =
        bytes[at + 7] == bytes[at + 4] && ((bytes[at + 10] | 0x20) == 't' || bytes[at + 10] == ' ');
    position += 11;
    return punctuated
        && (century | year) >= 0
        && readClock(100 * century + year, pair(at + 5), pair(at + 8));
  }

  /** Reads {@code 15/Jan/2026:11:00:00 +0100} or {@code Thu, 15 Jan 2026 10:00:00 GMT}. */
  private boolean readNamedMonth() {
    int at = bytes[position + 3] == ',' ? position + 5 : position;
    int month = MONTHS.indexOf(new String(bytes, at + 3, 3, ISO_8859_1));
    int century = pair(at + 7);
    int year = pair(at + 9);
    position = at + 12;
    return (century | year) >= 0
        && month % 3 == 0
        && readClock(100 * century + year, month / 3 + 1, pair(at));
  }

  /** Reads {@code 20260115100000}. */
  private boolean readCompact() {
    int at = position;
    absolute = false;
    return (pair(at) | pair(at + 2)) >= 0
        && set(100 * pair(at) + pair(at + 2), pair(at + 4), pair(at + 6))
        && add(pair(at + 8), pair(at + 10), pair(at + 12));
  }

  private boolean readClock(int year, int month, int day) {
    if (end - position < 5 || bytes[position + 2] != ':') {
      return false;
    }
    int hour = pair(position);
    int minute = pair(position + 3);
    boolean hasSeconds = end - position >= 8 && bytes[position + 5] == ':';
    int second = hasSeconds ? pair(position + 6) : 0;
    position += hasSeconds ? 8 : 5;
    if (accept('.') || accept(',')) {
      readFraction();
    }
    if (!set(year, month, day) || !add(readHalfOfDay(hour), minute, second)) {
      return false;
    }
    absolute = accept('Z') || accept('z') || readZone();
    return true;
  }

  /** Reads AM or PM if one is next, and returns the hour of the day. */
  private int readHalfOfDay(int hour) {
    boolean marked =
        end - position >= 3
            && bytes[position] == ' '
            && bytes[position + 2] == 'M'
            && (bytes[position + 1] == 'A' || bytes[position + 1] == 'P')
            && (end - position == 3 || bytes[position + 3] < 'A' || bytes[position + 3] == ']');
    if (!marked || hour < 1 || hour > 12) {
      return hour;
    }
    position += 3;
    return hour % 12 + (bytes[position - 2] == 'P' ? 12 : 0);
  }

  private void readFraction() {
    int fraction = 0;
    int digits = 0;
    for (; position < end && isDigit(bytes[position]); position++, digits++) {
      if (digits < 9) {
        fraction = 10 * fraction + bytes[position] - '0';
      }
    }
    for (; digits < 9; digits++) {
      fraction *= 10;
    }
    nanos = fraction;
  }

  private boolean set(int year, int month, int day) {
    if ((month | day) < 0) {
      return false;
    }
    int date = 10_000 * year + 100 * month + day;
    if (date != lastDate) {
      try {
        lastDay = LocalDate.of(year, month, day).toEpochDay();
      } catch (DateTimeException _) {
        return false;
      }
      lastDate = date;
    }
    seconds = lastDay * 86_400;
    return true;
  }

  private boolean add(int hour, int minute, int second) {
    seconds += hour * 3600L + minute * 60L + second;
    return (hour | minute | second) >= 0 && hour <= 23 && minute <= 59 && second <= 60;
  }

  /** Reads +02, +0200, +02:00 or an abbreviation. If there is none, it stays where it is. */
  private boolean readZone() {
    int start = position;
    var _ = accept(' ');
    int sign = accept('-') ? -1 : accept('+') ? 1 : 0;
    if (sign != 0 && end - position >= 2 && pair(position) >= 0) {
      int hours = pair(position);
      position += 2;
      var _ = accept(':');
      int minutes = end - position >= 2 ? pair(position) : -1;
      position += minutes < 0 ? 0 : 2;
      seconds -= sign * (hours * 3600L + Math.max(0, minutes) * 60L);
      // Go adds the zone's abbreviation, and Java its name in brackets.
      if (position < end && (bytes[position] == '[' || bytes[position] == ' ')) {
        position = end;
      }
      return true;
    }
    int from = position;
    while (position < end && bytes[position] >= 'A' && bytes[position] <= 'Z') {
      position++;
    }
    ZoneOffset offset =
        sign != 0 || position == from
            ? null
            : abbreviations.offsetOf(new String(bytes, from, position - from, ISO_8859_1), seconds);
    if (offset == null) {
      position = start;
      return false;
    }
    seconds -= offset.getTotalSeconds();
    return true;
  }

  /** The unit follows from the size: each of the four spans the same years. */
  private boolean readEpoch() {
    long whole = 0;
    for (int first = position;
        position < end && position - first < 19 && isDigit(bytes[position]); ) {
      whole = 10 * whole + (bytes[position++] - '0');
    }
    int first = position;
    if (accept('.')) {
      readFraction();
    }
    if (position < end) {
      return (bytes[position] | 0x20) == 'e' && readExponent(whole, first);
    }
    return setEpoch(whole, nanos);
  }

  private boolean readExponent(long whole, int afterWhole) {
    String rest = new String(bytes, afterWhole, end - afterWhole, ISO_8859_1);
    if (!rest.matches("(\\.[0-9]{1,30})?[eE]\\+?[01]?[0-9]")) {
      return false;
    }
    BigDecimal number = new BigDecimal(whole + rest);
    return number.precision() - number.scale() <= 19
        && setEpoch(
            number.longValue(), number.remainder(BigDecimal.ONE).movePointRight(9).intValue());
  }

  private boolean setEpoch(long whole, int billionths) {
    long perSecond = 1;
    while (whole / perSecond >= LATEST_SECONDS && perSecond < NANOS_PER_SECOND) {
      perSecond *= 1000;
    }
    absolute = true;
    seconds = whole / perSecond;
    nanos = (int) ((whole % perSecond * NANOS_PER_SECOND + billionths) / perSecond);
    return seconds >= EARLIEST_SECONDS && seconds < LATEST_SECONDS;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private boolean accept(char c) {
    boolean found = position < end && bytes[position] == c;
    position += found ? 1 : 0;
    return found;
  }

  /** The number in two digits, or -1. */
  private int pair(int at) {
    return isDigit(bytes[at]) && isDigit(bytes[at + 1])
        ? 10 * (bytes[at] - '0') + bytes[at + 1] - '0'
        : -1;
  }

  /** An instant in nanoseconds since the epoch. */
  public static long nanosOf(Instant instant) {
    return epochNanos(instant.getEpochSecond(), instant.getNano());
  }
}
