package jless.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;

/** Reads a record's time. It is filled anew each time, to spare the allocation. */
final class Timestamp {
  /** Smaller numbers, before March 1973, are more likely counters than times. */
  private static final long EARLIEST_SECONDS = 100_000_000;

  private static final long LATEST_SECONDS = 100_000_000_000L;

  long seconds;
  int nanos;

  /** False if the text names no zone. Then {@link #seconds} is a wall-clock time, as if in UTC. */
  boolean absolute;

  private byte[] bytes = {};
  private int position;
  private int end;

  /** Whether {@code text[from..to)} is ISO 8601, or seconds to nanoseconds since the epoch. */
  boolean read(byte[] text, int from, int to) {
    bytes = text;
    position = from;
    end = to;
    boolean dated = to - from >= 16 && (text[from + 4] == '-' || text[from + 4] == '/');
    return dated ? readIso() : readEpoch();
  }

  private boolean readIso() {
    int year = digits(4);
    int month = accept("-/") ? digits(2) : -1;
    int day = accept("-/") ? digits(2) : -1;
    int hour = accept("Tt ") ? digits(2) : -1;
    int minute = accept(":") ? digits(2) : -1;
    int second = accept(":") ? digits(2) : 0;
    nanos = 0;
    if (accept(".,")) {
      for (int scale = 100_000_000; position < end && isDigit(bytes[position]); scale /= 10) {
        nanos += scale * (bytes[position++] - '0');
      }
    }
    var _ = accept(" ");
    absolute = position < end;
    int offset = absolute && !accept("Zz") ? offset() : 0;
    if (position < end
        || (year | month | day | hour | minute | second) < 0
        || hour > 23
        || minute > 59
        || second > 60) {
      return false;
    }
    try {
      seconds =
          LocalDate.of(year, month, day).toEpochDay() * 86_400
              + hour * 3600L
              + minute * 60L
              + second
              - offset;
      return true;
    } catch (DateTimeException _) {
      return false;
    }
  }

  /** Reads +02, +0200 or +02:00. If it is none of them, it stays where it is. */
  private int offset() {
    int start = position;
    int sign = bytes[position] == '-' ? -1 : 1;
    int hours = accept("+-") ? digits(2) : -1;
    int minutes = accept(":") || position < end ? digits(2) : 0;
    position = (hours | minutes) < 0 ? start : position;
    return sign * (hours * 3600 + minutes * 60);
  }

  private boolean readEpoch() {
    if (position == end || end - position > 32 || !isDigit(bytes[position])) {
      return false;
    }
    long whole = 0;
    int i = position;
    for (; i < end && i - position < 18 && isDigit(bytes[i]); i++) {
      whole = 10 * whole + (bytes[i] - '0');
    }
    absolute = true;
    if (i < end) {
      return readExactly(new String(bytes, position, end - position, UTF_8));
    }
    long perSecond = 1;
    while (whole / perSecond >= LATEST_SECONDS) {
      perSecond *= 1000;
    }
    seconds = whole / perSecond;
    nanos = (int) (whole % perSecond * (1_000_000_000 / perSecond));
    return seconds >= EARLIEST_SECONDS;
  }

  /** For a fraction, an exponent, or the nineteen digits of nanoseconds. */
  private boolean readExactly(String number) {
    try {
      BigDecimal time = new BigDecimal(number);
      int digits = time.precision() - time.scale();
      if (digits < 9 || digits > 20) {
        return false;
      }
      time = time.movePointLeft((digits - 9) / 3 * 3);
      seconds = time.longValue();
      nanos = time.subtract(BigDecimal.valueOf(seconds)).movePointRight(9).intValue();
      return true;
    } catch (NumberFormatException _) {
      return false;
    }
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private boolean accept(String any) {
    // The first choice is the usual one, and indexOf is slow for so short a text.
    boolean found =
        position < end
            && (any.charAt(0) == bytes[position]
                || (any.length() > 1 && any.indexOf(bytes[position]) >= 0));
    position += found ? 1 : 0;
    return found;
  }

  /** The number in the next digits, or -1. */
  private int digits(int count) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      if (position == end || !isDigit(bytes[position])) {
        return -1;
      }
      value = 10 * value + (bytes[position++] - '0');
    }
    return value;
  }
}
