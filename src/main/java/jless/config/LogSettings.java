package jless.config;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import jless.base.Notices;
import jless.format.Theme;
import jless.json.JsonPath;
import jless.json.Step;
import jless.output.log.LogOptions;
import jless.output.template.Template;
import jless.records.formats.Level;
import jless.records.formats.LevelScale;
import jless.records.formats.LogFormat;
import jless.records.formats.Slot;
import jless.records.log.Recognition;
import jless.scan.page.Kind;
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

  static Recognition recognition(
      Settings settings, Map<String, Level> aliases, List<LogFormat> formats, Notices notices) {
    Map<Slot, String> keys = new EnumMap<>(Slot.class);
    for (Map.Entry<Slot, Setting> key : KEYS.entrySet()) {
      if (settings.isSet(key.getValue())) {
        keys.put(key.getKey(), dotted(settings.text(key.getValue())));
      }
    }
    LevelScale scale =
        settings.isSet(Setting.LEVEL_SCALE)
            ? LevelScale.named(settings.text(Setting.LEVEL_SCALE))
            : null;
    return new Recognition(
        keys, Map.copyOf(aliases), List.copyOf(formats), scale, settings.zone(), notices);
  }

  private static String dotted(String path) {
    // Here a field may well be called root or input.
    return JsonPath.parse(Character.isLetter(path.charAt(0)) ? "." + path : path).steps().stream()
        .map(step -> step.in(Kind.OBJECT) instanceof Step.Key key ? key.name() : "")
        .collect(Collectors.joining("."));
  }

  /** {@code oneLine} is for the viewer, which shows records in any order. */
  static LogOptions of(
      Settings settings,
      Map<String, String> variables,
      Recognition recognition,
      Theme theme,
      boolean strict,
      boolean oneLine) {
    LogOptions.Fields fields =
        new LogOptions.Fields(
            settings.list(Setting.INCLUDE_FIELDS),
            settings.list(Setting.EXCLUDE_FIELDS),
            settings.list(Setting.FIRST),
            settings.list(Setting.HIGHLIGHT),
            settings.list(Setting.LIFT),
            settings.isOn(Setting.EXTRA),
            settings.isOn(Setting.ELIDE) && !oneLine,
            settings.number(Setting.MAX_FIELD_LENGTH));
    LogOptions.Times times =
        new LogOptions.Times(
            settings.text(Setting.TIMESTAMP_FORMAT),
            settings.isOn(Setting.RELATIVE_TIME) && !oneLine);

    String form = oneLine ? "line" : settings.text(Setting.LAYOUT);
    LogOptions.Looks looks =
        new LogOptions.Looks(
            LogOptions.Form.valueOf(form.toUpperCase(Locale.ROOT)),
            form.equals("line") ? template(settings, variables) : null,
            settings.isOn(Setting.COMPACT),
            strict,
            oneLine,
            settings.isSet(Setting.REDACT),
            theme);
    return new LogOptions(recognition, fields, times, looks);
  }
}
