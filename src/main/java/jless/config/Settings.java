package jless.config;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import jless.base.TimeZones;
import jless.base.UserException;
import jless.format.TimeFormat;
import jless.json.JsonPath;
import jless.records.formats.LevelScale;
import jless.records.time.TimeBound;
import jless.records.time.TimeRange;
import org.jspecify.annotations.Nullable;

/** A value for each {@link Setting}. */
public final class Settings {
  private final Map<Setting, String> values = new EnumMap<>(Setting.class);

  public Settings copy() {
    Settings copy = new Settings();
    copy.restore(this);
    return copy;
  }

  public void restore(Settings earlier) {
    values.clear();
    values.putAll(earlier.values);
  }

  public String text(Setting setting) {
    return values.getOrDefault(setting, setting.standard());
  }

  public boolean isOn(Setting setting) {
    return text(setting).equals("on");
  }

  public boolean isSet(Setting setting) {
    return !text(setting).isEmpty();
  }

  /** Whether the user has given it a value, even if that is the default. */
  public boolean isChosen(Setting setting) {
    return values.containsKey(setting);
  }

  public int number(Setting setting) {
    return Integer.parseInt(text(setting));
  }

  public List<String> list(Setting setting) {
    return Arrays.stream(text(setting).split(","))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** The range that since and until give at this moment. */
  public TimeRange timeRange() {
    return new TimeRange(time(text(Setting.SINCE)), time(text(Setting.UNTIL)));
  }

  /**
   * A time as a user writes it, in the zone that is shown; null if the text is empty.
   *
   * @throws UserException if it is not one
   */
  public @Nullable TimeBound time(String text) {
    return text.isEmpty() ? null : TimeBound.parse(text, zone(), Instant.now());
  }

  public ZoneId zone() {
    return TimeZones.named(text(Setting.TIMEZONE));
  }

  /**
   * Gives it a value; an empty one restores the default.
   *
   * @throws UserException if it cannot have that value
   */
  public void set(Setting setting, String value) {
    if (value.isEmpty()) {
      values.remove(setting);
    } else {
      check(setting, value);
      values.put(setting, value);
    }
  }

  private static void check(Setting setting, String value) {
    List<String> choices = setting.isSwitch() ? List.of("on", "off") : setting.choices();
    if (!choices.isEmpty() && !choices.contains(value)) {
      throw new UserException("'" + value + "' is not one of " + String.join(", ", choices));
    }
    switch (setting.type()) {
      case "N" -> wholeNumber(value);
      case "PATH" -> JsonPath.parse(value);
      case "SCALE" -> LevelScale.named(value);
      case "TIME" -> TimeBound.parse(value, ZoneOffset.UTC, Instant.now());
      case "ZONE" -> TimeZones.named(value);
      case "STRFTIME" -> TimeFormat.check(value);
      default -> {}
    }
  }

  /**
   * A count as a user writes it.
   *
   * @throws UserException if it is not one
   */
  public static int wholeNumber(String text) {
    boolean digits = !text.isEmpty() && text.length() <= 9;
    for (int i = 0; i < text.length(); i++) {
      digits &= text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    if (!digits) {
      throw new UserException("'" + text + "' is not a whole number of up to nine digits");
    }
    return Integer.parseInt(text);
  }
}
