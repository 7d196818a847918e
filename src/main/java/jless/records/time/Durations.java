package jless.records.time;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a length of time as a user writes it, such as {@code 90s} or {@code 1h30m}. */
public final class Durations {
  private static final String AMOUNT = "([0-9]{1,6}(?:\\.[0-9]{1,6})?) ?(ms|s|min|m|h|d|w)";

  private Durations() {}

  /** To the nearest millisecond; null if the text is no duration. */
  public static @Nullable Duration parse(String text) {
    if (!text.matches("(" + AMOUNT + " ?){1,6}")) {
      return null;
    }
    double millis = 0;
    for (Matcher amount = Pattern.compile(AMOUNT).matcher(text); amount.find(); ) {
      millis += Double.parseDouble(amount.group(1)) * millisIn(amount.group(2));
    }
    return Duration.ofMillis(Math.round(millis));
  }

  private static long millisIn(String unit) {
    return switch (unit) {
      case "ms" -> 1;
      case "s" -> 1000;
      case "m", "min" -> 60_000;
      case "h" -> 3_600_000;
      case "d" -> 86_400_000;
      default -> 7 * 86_400_000;
    };
  }
}
