package jless.records.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/** A logger's own way of writing levels, usually as numbers. */
public enum LevelScale {
  SYSLOG("0=fatal 3=error 4=warn 5=info 7=debug 8=-"),
  PINO("10=trace 20=debug 30=info 40=warn 50=error 60=fatal 100=-"),
  PYTHON("1=trace 10=debug 20=info 30=warn 40=error 50=fatal 100=-"),
  MONOLOG("100=debug 200=info 300=warn 400=error 500=fatal 601=-"),
  GOOGLE("100=debug 200=info 400=warn 500=error 600=fatal 1000=-"),
  OTEL("1=trace 5=debug 9=info 13=warn 17=error 21=fatal 25=-"),
  NEXTCLOUD("0=debug 1=info 2=warn 3=error 4=fatal 5=-"),
  DOTNET("0=trace 1=debug 2=info 3=warn 4=error 5=fatal 6=- verbose=trace"),
  SLOG("-99=trace -4=debug 0=info 4=warn 8=error 100=-"),
  /** Verbosities, of which Kubernetes calls 4 debug and 5 trace. */
  KLOG("0=info 4=debug 5=trace 100=-"),
  HTTP("100=info 400=warn 500=error 600=-"),
  MONGODB("f=fatal e=error w=warn i=info d=debug d1=debug d2=debug d3=debug d4=debug d5=debug"),
  POSTGRES("log=info"),
  GO_TEST(
      "fail=error build-fail=error pass=info skip=info bench=info output=info build-output=info"
          + " start=debug run=debug pause=debug cont=debug");

  private final String steps;

  /** A number's level holds up to the next number, and "-" is no level. Words stand alone. */
  LevelScale(String steps) {
    this.steps = steps;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * The scale of that name.
   *
   * @throws UserException if there is none
   */
  public static LevelScale named(String label) {
    List<String> labels = Arrays.stream(values()).map(LevelScale::label).toList();
    if (!labels.contains(label)) {
      throw new UserException("'" + label + "' is not a scale: " + String.join(", ", labels));
    }
    return values()[labels.indexOf(label)];
  }

  /** The likeliest scale for a number from an unknown logger; null if it is on none of those. */
  public static @Nullable LevelScale guess(String text) {
    for (LevelScale scale : List.of(SYSLOG, PINO, GOOGLE)) {
      if (scale.level(text) != null) {
        return scale;
      }
    }
    return null;
  }

  public static boolean isNumber(String text) {
    return text.matches("-?[0-9]{1,4}");
  }

  /** Whether its number is the normalised level, and so beats the source's own text beside it. */
  public boolean beatsText() {
    return this == OTEL;
  }

  /** Whether its values say more than their level does, as a status code does. */
  public boolean saysMore() {
    return this == HTTP || this == GO_TEST || this == KLOG;
  }

  /** The level of a number or a word; null if it is not on this scale. */
  public @Nullable Level level(String text) {
    String found = "-";
    for (String step : steps.split(" ", -1)) {
      String from = step.substring(0, step.indexOf('='));
      boolean numeric = isNumber(text) && isNumber(from);
      if (numeric
          ? Integer.parseInt(from) <= Integer.parseInt(text)
          : from.equalsIgnoreCase(text)) {
        found = step.substring(from.length() + 1);
      }
    }
    return Level.named(found);
  }
}
