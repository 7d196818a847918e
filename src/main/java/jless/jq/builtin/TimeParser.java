package jless.jq.builtin;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import jless.base.UserException;

/** Reads times by a strptime pattern, in the C locale. */
final class TimeParser {
  private TimeParser() {}

  /**
   * Translates a pattern.
   *
   * @throws UserException if it has an unknown directive
   */
  static DateTimeFormatter of(String pattern) {
    return append(new DateTimeFormatterBuilder().parseCaseInsensitive(), pattern.strip())
        .toFormatter(Locale.US);
  }

  private static DateTimeFormatterBuilder append(DateTimeFormatterBuilder parser, String pattern) {
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '%' && i + 1 < pattern.length()) {
        var _ = directive(parser, pattern.charAt(++i));
      } else if (Character.isWhitespace(c)) {
        var _ = blanks(parser);
      } else {
        parser.appendLiteral(c);
      }
    }
    return parser;
  }

  private static DateTimeFormatterBuilder directive(DateTimeFormatterBuilder parser, char name) {
    return switch (name) {
      case 'Y' -> number(parser, ChronoField.YEAR, 4);
      case 'y' -> parser.appendValueReduced(ChronoField.YEAR, 2, 2, 1969);
      case 'm' -> number(parser, ChronoField.MONTH_OF_YEAR, 2);
      case 'd', 'e' -> number(parser, ChronoField.DAY_OF_MONTH, 2);
      case 'j' -> number(parser, ChronoField.DAY_OF_YEAR, 3);
      case 'H', 'k' -> number(parser, ChronoField.HOUR_OF_DAY, 2);
      case 'I', 'l' -> number(parser, ChronoField.CLOCK_HOUR_OF_AMPM, 2);
      case 'M' -> number(parser, ChronoField.MINUTE_OF_HOUR, 2);
      case 'S' -> number(parser, ChronoField.SECOND_OF_MINUTE, 2);
      case 's' -> parser.appendValue(ChronoField.INSTANT_SECONDS);
      case 'b', 'B', 'h' -> parser.appendPattern("[MMMM][MMM]");
      case 'a', 'A' -> parser.appendPattern("[EEEE][EEE]");
      case 'p' -> parser.appendPattern("a");
      case 'z' -> parser.appendPattern("[XXX][X]");
      case 'Z' -> parser.appendZoneText(TextStyle.SHORT);
      case 'F' -> append(parser, "%Y-%m-%d");
      case 'T', 'X' -> append(parser, "%H:%M:%S");
      case 'R' -> append(parser, "%H:%M");
      case 'D', 'x' -> append(parser, "%m/%d/%y");
      case 'r' -> append(parser, "%I:%M:%S %p");
      case 'c' -> append(parser, "%a %b %e %H:%M:%S %Y");
      case 'n', 't' -> blanks(parser);
      case '%' -> parser.appendLiteral('%');
      default -> throw new UserException("%" + name + " is not a strptime directive");
    };
  }

  private static DateTimeFormatterBuilder number(
      DateTimeFormatterBuilder parser, ChronoField field, int digits) {
    return parser.appendValue(field, 1, digits, SignStyle.NOT_NEGATIVE);
  }

  /** Two, as a day of one digit may be padded with a second. */
  private static DateTimeFormatterBuilder blanks(DateTimeFormatterBuilder parser) {
    return parser.appendPattern("[ ][ ]");
  }

  /**
   * The seconds since 1970 of a text. As in jq, a day beyond its month carries over, and an offset
   * is read but not applied.
   *
   * @throws DateTimeException if the text does not fit
   */
  static long seconds(DateTimeFormatter parser, String text) {
    ParsePosition position = new ParsePosition(0);
    TemporalAccessor parsed = parser.parseUnresolved(text, position);
    if (parsed == null || position.getIndex() < text.length()) {
      throw new DateTimeException(text);
    }
    if (parsed.isSupported(ChronoField.INSTANT_SECONDS)) {
      return parsed.getLong(ChronoField.INSTANT_SECONDS);
    }
    int year = field(parsed, ChronoField.YEAR, 1900);
    LocalDate byDayOfYear = LocalDate.ofYearDay(year, field(parsed, ChronoField.DAY_OF_YEAR, 1));
    int clockHour =
        field(parsed, ChronoField.CLOCK_HOUR_OF_AMPM, 12) % 12
            + 12 * field(parsed, ChronoField.AMPM_OF_DAY, 0);
    boolean isLeapSecond =
        parsed.isSupported(ChronoField.SECOND_OF_MINUTE)
            && parsed.getLong(ChronoField.SECOND_OF_MINUTE) == 60;
    return LocalDate.of(
            year, field(parsed, ChronoField.MONTH_OF_YEAR, byDayOfYear.getMonthValue()), 1)
        .plusDays(field(parsed, ChronoField.DAY_OF_MONTH, byDayOfYear.getDayOfMonth()) - 1L)
        .atTime(
            field(parsed, ChronoField.HOUR_OF_DAY, clockHour),
            field(parsed, ChronoField.MINUTE_OF_HOUR, 0))
        .plusSeconds(isLeapSecond ? 60 : field(parsed, ChronoField.SECOND_OF_MINUTE, 0))
        .toEpochSecond(ZoneOffset.UTC);
  }

  private static int field(TemporalAccessor parsed, ChronoField field, int otherwise) {
    return parsed.isSupported(field) ? field.checkValidIntValue(parsed.getLong(field)) : otherwise;
  }
}
