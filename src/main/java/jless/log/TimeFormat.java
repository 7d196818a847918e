package jless.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.base.UserException;
import jless.format.Characters;
import jless.format.Out;

/** Writes times by a strftime pattern, with chrono's {@code %.3f} and {@code %:z}. */
public final class TimeFormat {
  private static final Map<String, String> SHORTHANDS =
      Map.of(
          "F",
          "%Y-%m-%d",
          "T",
          "%H:%M:%S",
          "X",
          "%H:%M:%S",
          "R",
          "%H:%M",
          "D",
          "%m/%d/%y",
          "r",
          "%I:%M:%S %p",
          "c",
          "%a %b %e %H:%M:%S %Y",
          "+",
          "%Y-%m-%dT%H:%M:%S%.f%:z");

  private interface Part {
    void write(Out out);
  }

  private final List<Part> parts = new ArrayList<>();
  private final ZoneId zone;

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
   * @throws UserException if it has an unknown directive
   */
  public static void check(String pattern) {
    var _ = new TimeFormat(pattern, ZoneOffset.UTC);
  }

  TimeFormat(String pattern, ZoneId zone) {
    this.zone = zone;
    compile(pattern);
  }

  private void compile(String pattern) {
    Matcher piece = Pattern.compile("(?s)%([-.:]?[369]?.?)|[^%]+").matcher(pattern);
    while (piece.find()) {
      String directive = piece.group(1);
      if (directive == null) {
        byte[] text = Characters.safe(piece.group()).getBytes(UTF_8);
        parts.add(text.length == 1 ? out -> out.write((char) text[0]) : out -> out.write(text));
      } else if (SHORTHANDS.containsKey(directive)) {
        compile(SHORTHANDS.get(directive));
      } else {
        parts.add(directive(directive));
      }
    }
  }

  private Part directive(String name) {
    int width = name.startsWith("-") ? 1 : 2;
    return switch (name.substring(2 - width)) {
      case "Y" -> out -> number(out, date.getYear(), 4);
      case "y" -> out -> number(out, date.getYear() % 100, width);
      case "m" -> out -> number(out, date.getMonthValue(), width);
      case "d" -> out -> number(out, date.getDayOfMonth(), width);
      case "e" ->
          out ->
              number(
                  out.spaces(date.getDayOfMonth() < 10 ? width - 1 : 0), date.getDayOfMonth(), 1);
      case "j" -> out -> number(out, date.getDayOfYear(), 3);
      case "u" -> out -> number(out, date.getDayOfWeek().getValue(), 1);
      case "H" -> out -> number(out, secondOfDay / 3600, width);
      case "I" -> out -> number(out, (secondOfDay / 3600 + 11) % 12 + 1, width);
      case "M" -> out -> number(out, secondOfDay / 60 % 60, width);
      case "S" -> out -> number(out, secondOfDay % 60, width);
      case "p" -> out -> out.write(secondOfDay < 43_200 ? "AM" : "PM");
      case "s" -> out -> out.write(Long.toString(epochSecond));
      case "b", "h" -> out -> out.write(date.getMonth().getDisplayName(TextStyle.SHORT, Locale.US));
      case "B" -> out -> out.write(date.getMonth().getDisplayName(TextStyle.FULL, Locale.US));
      case "a" -> out -> out.write(date.getDayOfWeek().getDisplayName(TextStyle.SHORT, Locale.US));
      case "A" -> out -> out.write(date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.US));
      case "3f", "L" -> out -> number(out, nanos / 1_000_000, 3);
      case "6f" -> out -> number(out, nanos / 1000, 6);
      case "f", "9f", "N" -> out -> number(out, nanos, 9);
      case ".3f" -> out -> number(out.write('.'), nanos / 1_000_000, 3);
      case ".6f" -> out -> number(out.write('.'), nanos / 1000, 6);
      case ".9f" -> out -> number(out.write('.'), nanos, 9);
      case ".f" ->
          out ->
              out.write(
                  nanos == 0
                      ? ""
                      : String.format(Locale.ROOT, ".%09d", nanos).replaceFirst("(000)+$", ""));
      case "z" -> out -> writeOffset(out, "");
      case ":z" -> out -> writeOffset(out, ":");
      case "Z" ->
          out ->
              out.write(
                  DateTimeFormatter.ofPattern("zzz", Locale.US)
                      .format(Instant.ofEpochSecond(epochSecond).atZone(zone)));
      case "%" -> out -> out.write('%');
      default -> throw new UserException("%" + name + " is not a strftime directive");
    };
  }

  private void writeOffset(Out out, String colon) {
    number(out.write(offset < 0 ? '-' : '+'), Math.abs(offset) / 3600, 2);
    number(out.write(colon), Math.abs(offset) / 60 % 60, 2);
  }

  /** Writes at least {@code width} digits. */
  static void number(Out out, int value, int width) {
    if (width == 2 && value < 100) {
      out.write((char) ('0' + value / 10)).write((char) ('0' + value % 10));
      return;
    }
    if (value >= 10 || width > 1) {
      number(out, value / 10, width - 1);
    }
    out.write((char) ('0' + Math.abs(value % 10)));
  }

  /** A time that names no zone is shown at the hour that it gives. */
  void write(Timestamp time, Out out) {
    if (time.seconds < offsetFrom || time.seconds >= offsetUntil) {
      findOffset(Instant.ofEpochSecond(time.seconds));
    }
    long local = time.absolute ? time.seconds + offset : time.seconds;
    epochSecond = local - offset;
    secondOfDay = Math.floorMod(local, 86_400);
    nanos = time.nanos;
    if (Math.floorDiv(local, 86_400) != epochDay) {
      epochDay = Math.floorDiv(local, 86_400);
      date = LocalDate.ofEpochDay(epochDay);
    }
    for (Part part : parts) {
      part.write(out);
    }
  }

  private void findOffset(Instant instant) {
    ZoneOffsetTransition previous = zone.getRules().previousTransition(instant.plusSeconds(1));
    ZoneOffsetTransition next = zone.getRules().nextTransition(instant);
    offset = zone.getRules().getOffset(instant).getTotalSeconds();
    offsetFrom = previous == null ? Long.MIN_VALUE : previous.toEpochSecond();
    offsetUntil = next == null ? Long.MAX_VALUE : next.toEpochSecond();
  }
}
