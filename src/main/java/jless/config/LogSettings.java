package jless.config;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import jless.format.Theme;
import jless.json.JsonPath;
import jless.log.Level;
import jless.log.LogOptions;
import jless.log.Slot;
import jless.log.Template;
import org.jspecify.annotations.Nullable;

/** Turns the log settings into what the log renderer takes. */
final class LogSettings {

  private static final Map<Slot, Setting> KEYS =
      Map.of(
          Slot.MESSAGE,
          Setting.MESSAGE_KEY,
          Slot.LEVEL,
          Setting.LEVEL_KEY,
          Slot.TIME,
          Setting.TIMESTAMP_KEY,
          Slot.LOGGER,
          Setting.LOGGER_KEY,
          Slot.CALLER,
          Setting.CALLER_KEY,
          Slot.ERROR,
          Setting.ERROR_KEY);

  private LogSettings() {}

  static @Nullable Template template(Settings settings, Map<String, String> variables) {
    if (settings.isSet(Setting.FORMAT)) {
      return Template.parse(settings.text(Setting.FORMAT), variables);
    }
    // Changing one of the standard template's variables asks for that template.
    boolean restyled =
        !variables.isEmpty()
            && !Collections.disjoint(variables.keySet(), Template.VARIABLES.keySet());
    return restyled ? Template.parse("{&output}", variables) : null;
  }

  /** {@code oneLine} is for the viewer, which shows records in any order. */
  static LogOptions of(
      Settings settings,
      Map<String, String> variables,
      Map<String, Level> aliases,
      Theme theme,
      boolean strict,
      boolean oneLine) {
    Map<Slot, JsonPath> keys = new EnumMap<>(Slot.class);
    KEYS.forEach(
        (slot, setting) -> {
          String path = settings.text(setting);
          if (!path.isEmpty()) {
            // Here a field may well be called root or input.
            keys.put(slot, JsonPath.parse(Character.isLetter(path.charAt(0)) ? "." + path : path));
          }
        });
    LogOptions.Fields fields =
        new LogOptions.Fields(
            settings.list(Setting.INCLUDE_FIELDS),
            settings.list(Setting.EXCLUDE_FIELDS),
            settings.list(Setting.FIRST),
            settings.list(Setting.HIGHLIGHT),
            settings.list(Setting.LIFT),
            settings.list(Setting.REDACT),
            settings.isOn(Setting.EXTRA),
            settings.isOn(Setting.ELIDE) && !oneLine,
            settings.number(Setting.MAX_FIELD_LENGTH));
    LogOptions.Times times =
        new LogOptions.Times(
            settings.text(Setting.TIMESTAMP_FORMAT),
            settings.zone(),
            settings.isOn(Setting.RELATIVE_TIME) && !oneLine);

    String form = oneLine ? "line" : settings.text(Setting.LAYOUT);
    LogOptions.Looks looks =
        new LogOptions.Looks(
            LogOptions.Form.valueOf(form.toUpperCase(Locale.ROOT)),
            form.equals("line") ? template(settings, variables) : null,
            settings.isOn(Setting.COMPACT),
            strict,
            oneLine,
            theme);
    return new LogOptions(keys, aliases, fields, times, looks);
  }
}
