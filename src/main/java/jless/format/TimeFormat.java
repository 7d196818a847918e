package jless.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.base.TimeZones;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/**
 * Writes times by a strftime pattern, in the C locale. It has GNU's flags and widths, and chrono's
 * {@code %.3f}.
 */
public final class TimeFormat {
  /** A directive (flags, width, an ignored E or O, and name), or else a run of plain text. */
  private static final String PIECE =
      "(?s)%([-_0^#]*)([1-9][0-9]?)?[EO]?(:{0,3}[.]?[369]?.?)|[^%]+";

  private static final Map<String, String> SHORTHANDS =
      Map.ofEntries(
          Map.entry("F", "%Y-%m-%d"),
          Map.entry("T", "%H:%M:%S"),
          Map.entry("X", "%H:%M:%S"),
          Map.entry("R", "%H:%M"),
          Map.entry("D", "%m/%d/%y"),
          Map.entry("x", "%m/%d/%y"),
          Map.entry("v", "%e-%b-%Y"),
          Map.entry("r", "%I:%M:%S %p"),
          Map.entry("c", "%a %b %e %H:%M:%S %Y"),
          Map.entry("+", "%Y-%m-%dT%H:%M:%S%.f%:z"));

  /** What stands between a % and a directive's name. The width is 0 if none is given. */
  private record Modifiers(String flags, int width) {
    /** The character to pad with, which is '-' for none. */
    char padding(char usual) {
      char padding = usual;
      for (int i = 0; i < flags.length(); i++) {
        char flag = flags.charAt(i);
        if (flag == '_') {
          padding = ' ';
        } else if (flag == '-' || flag == '0') {
          padding = flag;
        }
      }
      return padding;
    }

    int widthOr(int usual) {
      return width > 0 ? width : usual;
    }
  }

  private interface Part {
    void write(Out out);
  }

  private final List<Part> parts = new ArrayList<>();
  private final ZoneId zone;
  private final boolean isUsual;
  private final byte[] usual = "0000-00-00T00:00:00.000".getBytes(UTF_8);

  // The time being written.
  private long epochSecond;
  private int secondOfDay;
  private int nanos;
  private long epochDay;
  private LocalDate date = LocalDate.EPOCH;

  // The zone's offset, and the seconds for which it holds.
  private int offset;
  private long offsetFrom;
  private long offsetUntil;

  /**
   * Checks a pattern.
   *
   * @throws UserException if it has an unknown directive, or none, as Go's and Java's layouts do
   */
  public static void check(String pattern) {
    if (!pattern.contains("%") || pattern.contains("%d{")) {
      throw new UserException(
          "'" + pattern + "' is not a strftime format; write it as in %Y-%m-%d %H:%M:%S%.3f");
    }
    var _ = new TimeFormat(pattern, ZoneOffset.UTC);
  }

  public TimeFormat(String pattern, ZoneId zone) {
    this.zone = zone;
    this.isUsual = pattern.equals("%Y-%m-%dT%H:%M:%S%.3f");
    compile(pattern, "");
  }

  private void compile(String pattern, String inheritedFlags) {
    Matcher piece = Pattern.compile(PIECE).matcher(pattern);
    while (piece.find()) {
      String name = piece.group(3);
      if (name == null) {
        byte[] text = Characters.safe(piece.group()).getBytes(UTF_8);
        parts.add(text.length == 1 ? out -> out.write((char) text[0]) : out -> out.write(text));
      } else if (SHORTHANDS.containsKey(name)) {
        compile(SHORTHANDS.get(name), piece.group(1).contains("^") ? "^" : "");
      } else {
        int width = piece.group(2) == null ? 0 : Integer.parseInt(piece.group(2));
        Part part = directive(name, new Modifiers(inheritedFlags + piece.group(1), width));
        if (part == null) {
          throw new UserException(piece.group() + " is not a strftime directive");
        }
        parts.add(part);
      }
    }
  }

  private @Nullable Part directive(String name, Modifiers given) {
    return switch (name) {
      case "Y" -> numeric(given, 4, '0', () -> date.getYear());
      case "C" -> numeric(given, 2, '0', () -> Math.floorDiv(date.getYear(), 100));
      case "y" -> numeric(given, 2, '0', () -> Math.floorMod(date.getYear(), 100));
      case "G" -> numeric(given, 4, '0', () -> date.get(IsoFields.WEEK_BASED_YEAR));
      case "g" ->
          numeric(given, 2, '0', () -> Math.floorMod(date.get(IsoFields.WEEK_BASED_YEAR), 100));
      case "q" -> numeric(given, 1, '0', () -> date.get(IsoFields.QUARTER_OF_YEAR));
      case "m" -> numeric(given, 2, '0', () -> date.getMonthValue());
      case "V" -> numeric(given, 2, '0', () -> date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case "U" -> numeric(given, 2, '0', () -> (date.getDayOfYear() + 6 - weekday() % 7) / 7);
      case "W" -> numeric(given, 2, '0', () -> (date.getDayOfYear() + 7 - weekday()) / 7);
      case "j" -> numeric(given, 3, '0', () -> date.getDayOfYear());
      case "d" -> numeric(given, 2, '0', () -> date.getDayOfMonth());
      case "e" -> numeric(given, 2, ' ', () -> date.getDayOfMonth());
      case "u" -> numeric(given, 1, '0', this::weekday);
      case "w" -> numeric(given, 1, '0', () -> weekday() % 7);
      case "H" -> numeric(given, 2, '0', () -> secondOfDay / 3600);
      case "k" -> numeric(given, 2, ' ', () -> secondOfDay / 3600);
      case "I" -> numeric(given, 2, '0', () -> (secondOfDay / 3600 + 11) % 12 + 1);
      case "l" -> numeric(given, 2, ' ', () -> (secondOfDay / 3600 + 11) % 12 + 1);
      case "M" -> numeric(given, 2, '0', () -> secondOfDay / 60 % 60);
      case "S" -> numeric(given, 2, '0', () -> secondOfDay % 60);
      case "s" -> numeric(given, 1, '0', () -> epochSecond);
      case "b", "h" ->
          text(given, () -> date.getMonth().getDisplayName(TextStyle.SHORT, Locale.US));
      case "B" -> text(given, () -> date.getMonth().getDisplayName(TextStyle.FULL, Locale.US));
      case "a" -> text(given, () -> date.getDayOfWeek().getDisplayName(TextStyle.SHORT, Locale.US));
      case "A" -> text(given, () -> date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.US));
      case "p" -> text(given, () -> secondOfDay < 43_200 ? "AM" : "PM");
      case "P" -> text(given, () -> secondOfDay < 43_200 ? "am" : "pm");
      case "Z" ->
          text(given, () -> TimeZones.abbreviation(zone, Instant.ofEpochSecond(epochSecond)));
      case "z", ":z", "::z", ":::z" -> out -> writeOffset(out, name.length() - 1, given);
      case "f", "N" -> fraction("", given.widthOr(9));
      case "L" -> fraction("", given.widthOr(3));
      case ".3f", ".6f", ".9f" -> fraction(".", name.charAt(1) - '0');
      case ".f" -> this::writeShortestFraction;
      case "n" -> out -> out.write('\n');
      case "t" -> out -> out.write('\t');
      case "%" -> out -> out.write('%');
      default -> null;
    };
  }

  /** From 1 for Monday to 7 for Sunday. */
  private int weekday() {
    return date.getDayOfWeek().getValue();
  }

  private static Part numeric(
      Modifiers given, int usualWidth, char usualPadding, LongSupplier field) {
    int width = given.widthOr(usualWidth);
    char padding = given.padding(usualPadding);
    return out -> {
      long value = field.getAsLong();
      if (padding == '0' && value >= 0 && value <= Integer.MAX_VALUE) {
        number(out, (int) value, width);
      } else {
        out.write(padded(value < 0 ? "-" : "", Long.toString(Math.abs(value)), width, padding));
      }
    };
  }

  private static Part text(Modifiers given, Supplier<String> field) {
    boolean upper = given.flags().contains("^");
    boolean swapped = given.flags().contains("#");
    char padding = given.padding(' ');
    return out -> {
      String text = field.get();
      if (upper || swapped) {
        String capitals = text.toUpperCase(Locale.ROOT);
        text = swapped && text.equals(capitals) ? text.toLowerCase(Locale.ROOT) : capitals;
      }
      out.write(given.width() == 0 ? text : padded("", text, given.width(), padding));
    };
  }

  private static String padded(String sign, String text, int width, char padding) {
    int missing = padding == '-' ? 0 : Math.max(0, width - sign.length() - text.length());
    return padding == '0' ? sign + "0".repeat(missing) + text : " ".repeat(missing) + sign + text;
  }

  private Part fraction(String point, int digits) {
    int known = Math.min(digits, 9);
    int unit = Math.powExact(10, 9 - known);
    String zeros = "0".repeat(digits - known);
    return out -> {
      number(out.write(point), nanos / unit, known);
      out.write(zeros);
    };
  }

  private void writeShortestFraction(Out out) {
    if (nanos != 0) {
      int digits = nanos % 1_000_000 == 0 ? 3 : nanos % 1000 == 0 ? 6 : 9;
      number(out.write('.'), nanos / Math.powExact(10, 9 - digits), digits);
    }
  }

  /** With no colon +hhmm, with one +hh:mm, with two +hh:mm:ss, and with three what is needed. */
  private void writeOffset(Out out, int colons, Modifiers given) {
    int seconds = Math.abs(offset);
    StringBuilder digits = new StringBuilder();
    if (colons == 0) {
      digits.append(seconds / 3600 * 100 + seconds / 60 % 60);
    } else {
      digits.append(seconds / 3600);
      if (colons < 3 || seconds % 3600 != 0) {
        digits.append(seconds / 60 % 60 < 10 ? ":0" : ":").append(seconds / 60 % 60);
      }
      if (colons == 2 || (colons == 3 && seconds % 60 != 0)) {
        digits.append(seconds % 60 < 10 ? ":0" : ":").append(seconds % 60);
      }
    }
    int usualWidth = colons == 0 ? 5 : digits.length() + (seconds < 36_000 ? 2 : 1);
    out.write(
        padded(
            offset < 0 ? "-" : "+",
            digits.toString(),
            given.widthOr(usualWidth),
            given.padding('0')));
  }

  /** Writes at least {@code width} digits. */
  public static void number(Out out, int value, int width) {
    if (width == 2 && value < 100) {
      out.write((char) ('0' + value / 10)).write((char) ('0' + value % 10));
      return;
    }
    if (value >= 10 || width > 1) {
      number(out, value / 10, width - 1);
    }
    out.write((char) ('0' + Math.abs(value % 10)));
  }

  /**
   * Writes a time. One that is not {@code absolute} names no zone, and is shown at the hour that it
   * gives.
   */
  public void write(long seconds, int nanosOfSecond, boolean absolute, Out out) {
    if (seconds < offsetFrom || seconds >= offsetUntil) {
      findOffset(Instant.ofEpochSecond(seconds));
    }
    long local = absolute ? seconds + offset : seconds;
    epochSecond = local - offset;
    secondOfDay = Math.floorMod(local, 86_400);
    nanos = nanosOfSecond;
    if (Math.floorDiv(local, 86_400) != epochDay) {
      epochDay = Math.floorDiv(local, 86_400);
      date = LocalDate.ofEpochDay(epochDay);
    }
    if (isUsual && date.getYear() >= 0 && date.getYear() <= 9999) {
      writeUsual(out);
      return;
    }
    for (Part part : parts) {
      part.write(out);
    }
  }

  /**
   * Nearly every log line has this pattern, and its thirteen parts would be a tenth of the work.
   */
  private void writeUsual(Out out) {
    putPair(0, date.getYear() / 100);
    putPair(2, date.getYear() % 100);
    putPair(5, date.getMonthValue());
    putPair(8, date.getDayOfMonth());
    putPair(11, secondOfDay / 3600);
    putPair(14, secondOfDay / 60 % 60);
    putPair(17, secondOfDay % 60);
    putPair(20, nanos / 10_000_000);
    usual[22] = (byte) ('0' + nanos / 1_000_000 % 10);
    out.write(usual);
  }

  private void putPair(int at, int number) {
    usual[at] = (byte) ('0' + number / 10);
    usual[at + 1] = (byte) ('0' + number % 10);
  }

  private void findOffset(Instant instant) {
    ZoneOffsetTransition previous = zone.getRules().previousTransition(instant.plusSeconds(1));
    ZoneOffsetTransition next = zone.getRules().nextTransition(instant);
    offset = zone.getRules().getOffset(instant).getTotalSeconds();
    offsetFrom = previous == null ? Long.MIN_VALUE : previous.toEpochSecond();
    offsetUntil = next == null ? Long.MAX_VALUE : next.toEpochSecond();
  }

  /** The text for some nanoseconds since the epoch. */
  public String format(long epochNanos) {
    Out out = Out.inMemory();
    int second = 1_000_000_000;
    write(Math.floorDiv(epochNanos, second), Math.floorMod(epochNanos, second), true, out);
    return out.toString();
  }
}
