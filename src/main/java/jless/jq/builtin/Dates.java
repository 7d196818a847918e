package jless.jq.builtin;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import jless.base.TimeZones;
import jless.base.UserException;
import jless.format.Out;
import jless.format.TimeFormat;
import jless.jq.value.JqArray;
import jless.jq.value.JqError;
import jless.jq.value.JqNumber;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;

/**
 * Builtins for times. A time is seconds since 1970, or is <em>broken down</em> into year, month
 * from 0, day, hour, minute, second, day of the week from Sunday, and day of the year from 0.
 */
final class Dates {
  private static final int MOST_PATTERNS = 64;

  private Dates() {}

  static void addTo(BuiltinTable table) {
    Map<String, DateTimeFormatter> parsers = new ConcurrentHashMap<>();
    table.add("now", _ -> JqNumber.of(System.currentTimeMillis() / 1000.0));
    table.add("gmtime", in -> breakDown(secondsFor("gmtime", in), ZoneOffset.UTC));
    table.add("localtime", in -> breakDown(secondsFor("localtime", in), TimeZones.local()));
    table.add(
        "mktime",
        in -> {
          if (!(in instanceof JqArray)) {
            throw new JqError("mktime requires array inputs");
          }
          return JqNumber.of((double) compose("mktime", in, ZoneOffset.UTC).getEpochSecond());
        });
    table.add("strftime", (in, pattern) -> format("strftime/1", in, pattern, ZoneId.of("UTC")));
    table.add(
        "strflocaltime",
        (in, pattern) -> format("strflocaltime/1", in, pattern, TimeZones.local()));
    table.add("fromdateiso8601", Dates::parseIso);
    table.add(
        "strptime",
        (in, pattern) -> {
          if (parsers.size() > MOST_PATTERNS) {
            parsers.clear();
          }
          if (!(in instanceof JqString) || !(pattern instanceof JqString)) {
            throw new JqError("strptime/1 requires string inputs and arguments");
          }
          String text = in.requireText();
          try {
            DateTimeFormatter parser =
                parsers.computeIfAbsent(pattern.requireText(), TimeParser::of);
            return breakDown((double) TimeParser.seconds(parser, text.strip()), ZoneOffset.UTC);
          } catch (UserException e) {
            throw new JqError(String.valueOf(e.getMessage()));
          } catch (DateTimeException _) {
            throw new JqError(
                "date \"" + text + "\" does not match format \"" + pattern.requireText() + "\"");
          }
        });
  }

  private static double secondsFor(String function, JqValue in) {
    if (!(in instanceof JqNumber seconds)) {
      throw new JqError(function + "() requires numeric inputs");
    }
    return seconds.value();
  }

  private static Instant instant(double seconds) {
    // Within this range a year has no more digits than Java's calendar allows.
    if (!(Math.abs(seconds) < 1e16)) {
      throw JqError.about(JqNumber.of(seconds), "is out of range for a time");
    }
    return Instant.ofEpochSecond(
        (long) Math.floor(seconds), Math.round((seconds - Math.floor(seconds)) * 1e6) * 1000);
  }

  private static JqValue breakDown(double seconds, ZoneId zone) {
    LocalDateTime time = LocalDateTime.ofInstant(instant(Math.floor(seconds)), zone);
    double fraction = seconds - Math.floor(seconds);
    DoubleStream parts =
        DoubleStream.of(
            time.getYear(),
            time.getMonthValue() - 1,
            time.getDayOfMonth(),
            time.getHour(),
            time.getMinute(),
            time.getSecond() + fraction,
            time.getDayOfWeek().getValue() % 7,
            time.getDayOfYear() - 1);
    return JqArray.of(parts.mapToObj(JqNumber::of).toList());
  }

  /** A field that is out of its range carries over, so that adding 40 to the day works. */
  private static Instant compose(String function, JqValue time, ZoneId zone) {
    if (!(time instanceof JqArray parts)
        || parts.size() == 0
        || !time.toList().stream()
            .allMatch(part -> part instanceof JqNumber number && !Double.isNaN(number.value()))) {
      throw new JqError(function + " requires parsed datetime inputs");
    }
    try {
      return LocalDateTime.of(part(parts, 0), 1, 1, 0, 0)
          .plusMonths(part(parts, 1))
          .plusDays(part(parts, 2) - 1L)
          .plusHours(part(parts, 3))
          .plusMinutes(part(parts, 4))
          .plusSeconds(part(parts, 5))
          .atZone(zone)
          .toInstant();
    } catch (DateTimeException _) {
      throw JqError.about(time, "is out of range for a time");
    }
  }

  private static int part(JqArray parts, int index) {
    return index < parts.size() ? (int) parts.get(index).requireNumber() : 0;
  }

  private static JqValue format(String function, JqValue in, JqValue pattern, ZoneId zone) {
    Instant time =
        in instanceof JqNumber seconds ? instant(seconds.value()) : compose(function, in, zone);
    if (!(pattern instanceof JqString)) {
      throw new JqError(function + " requires a string format");
    }
    Out out = Out.inMemory();
    try {
      new TimeFormat(pattern.requireText().replace("\n", "%n").replace("\t", "%t"), zone)
          .write(time.getEpochSecond(), time.getNano(), true, out);
    } catch (UserException e) {
      throw new JqError(String.valueOf(e.getMessage()));
    }
    return JqString.of(out.toString());
  }

  /** It takes the fractions and offsets that logs have, though jq does not. */
  private static JqValue parseIso(JqValue in) {
    try {
      Instant time = Instant.parse(in.requireText());
      return JqNumber.of(time.getEpochSecond() + time.getNano() / 1e9);
    } catch (DateTimeException _) {
      throw new JqError(
          "date \"" + in.requireText() + "\" does not match format \"%Y-%m-%dT%H:%M:%SZ\"");
    }
  }
}
