package jless.jq.builtin;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jless.base.TimeZones;
import jless.base.UserException;
import jless.format.Out;
import jless.format.TimeFormat;
import jless.jq.node.JqError;
import jless.jq.node.Nodes;

/**
 * Builtins for times. A time is seconds since 1970, or is <em>broken down</em> into year, month
 * from 0, day, hour, minute, second, day of the week from Sunday, and day of the year from 0.
 */
final class Dates {
  private static final int MOST_PATTERNS = 64;

  private Dates() {}

  static void addTo(BuiltinTable table) {
    Map<String, DateTimeFormatter> parsers = new ConcurrentHashMap<>();
    table.add("now", _ -> Nodes.number(System.currentTimeMillis() / 1000.0));
    table.add("gmtime", in -> breakDown(Nodes.requireNumber(in), ZoneOffset.UTC));
    table.add("localtime", in -> breakDown(Nodes.requireNumber(in), TimeZones.local()));
    table.add("mktime", in -> Nodes.number((double) compose(in, ZoneOffset.UTC).getEpochSecond()));
    table.add("strftime", (in, pattern) -> format(in, pattern, ZoneId.of("UTC")));
    table.add("strflocaltime", (in, pattern) -> format(in, pattern, TimeZones.local()));
    table.add("fromdateiso8601", Dates::parseIso);
    table.add(
        "strptime",
        (in, pattern) -> {
          if (parsers.size() > MOST_PATTERNS) {
            parsers.clear();
          }
          String text = Nodes.requireText(in);
          try {
            DateTimeFormatter parser =
                parsers.computeIfAbsent(Nodes.requireText(pattern), TimeParser::of);
            return breakDown(
                (double) TimeParser.seconds(parser.parse(text.strip())), ZoneOffset.UTC);
          } catch (UserException e) {
            throw new JqError(String.valueOf(e.getMessage()));
          } catch (DateTimeException _) {
            throw new JqError(
                "date \"" + text + "\" does not match format \"" + pattern.textValue() + "\"");
          }
        });
  }

  private static Instant instant(double seconds) throws JqError {
    // Within this range a year has no more digits than Java's calendar allows.
    if (!(Math.abs(seconds) < 1e16)) {
      throw JqError.about(Nodes.number(seconds), "is out of range for a time");
    }
    return Instant.ofEpochSecond(
        (long) Math.floor(seconds), Math.round((seconds - Math.floor(seconds)) * 1e6) * 1000);
  }

  private static JsonNode breakDown(double seconds, ZoneId zone) throws JqError {
    ZonedDateTime time = instant(Math.floor(seconds)).atZone(zone);
    return Nodes.array()
        .add(time.getYear())
        .add(time.getMonthValue() - 1)
        .add(time.getDayOfMonth())
        .add(time.getHour())
        .add(time.getMinute())
        .add(Nodes.number(time.getSecond() + (seconds - Math.floor(seconds))))
        .add(time.getDayOfWeek().getValue() % 7)
        .add(time.getDayOfYear() - 1);
  }

  /** A field that is out of its range carries over, so that adding 40 to the day works. */
  private static Instant compose(JsonNode parts, ZoneId zone) throws JqError {
    if (!parts.isArray()
        || parts.isEmpty()
        || !Nodes.toList(parts).stream().allMatch(JsonNode::isNumber)) {
      throw JqError.about(parts, "is not a broken-down time, such as gmtime gives");
    }
    try {
      return LocalDateTime.of(parts.path(0).asInt(), 1, 1, 0, 0)
          .plusMonths(parts.path(1).asInt())
          .plusDays(parts.path(2).asInt(1) - 1L)
          .plusHours(parts.path(3).asInt())
          .plusMinutes(parts.path(4).asInt())
          .plusSeconds(parts.path(5).asInt())
          .atZone(zone)
          .toInstant();
    } catch (DateTimeException _) {
      throw JqError.about(parts, "is out of range for a time");
    }
  }

  private static JsonNode format(JsonNode in, JsonNode pattern, ZoneId zone) throws JqError {
    Instant time = in.isNumber() ? instant(in.doubleValue()) : compose(in, zone);
    Out out = Out.inMemory();
    try {
      new TimeFormat(Nodes.requireText(pattern).replace("\n", "%n").replace("\t", "%t"), zone)
          .write(time.getEpochSecond(), time.getNano(), true, out);
    } catch (UserException e) {
      throw new JqError(String.valueOf(e.getMessage()));
    }
    return Nodes.text(out.toString());
  }

  /** It takes the fractions and offsets that logs have, though jq does not. */
  private static JsonNode parseIso(JsonNode in) throws JqError {
    try {
      Instant time = Instant.parse(Nodes.requireText(in));
      return Nodes.number(time.getEpochSecond() + time.getNano() / 1e9);
    } catch (DateTimeException _) {
      throw new JqError(
          "date \"" + in.textValue() + "\" does not match format \"%Y-%m-%dT%H:%M:%SZ\"");
    }
  }
}
