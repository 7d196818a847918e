package jless.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jless.config.Config;
import jless.config.Setting;
import jless.config.Settings;
import jless.json.Records;
import jless.tui.pane.Filter;
import jless.tui.pane.Pane;
import org.jspecify.annotations.Nullable;

/** What the viewer makes of the settings that it shares with {@code jless log}. */
final class LogChoices {
  private LogChoices() {}

  /** Has a pane's filter go by those of level, where, since and until that have changed. */
  static void applyFilter(Predicate<Setting> changed, Config config, Pane pane) {
    Settings settings = config.settings();
    Filter.Spec spec = pane.filterSpec();
    if (pane.filter() == null
        && Stream.of(Setting.LEVEL, Setting.WHERE, Setting.SINCE, Setting.UNTIL)
            .noneMatch(settings::isSet)) {
      return; // The first call of a record's equals takes 10 ms, which would delay the first
      // screen.
    }
    if (changed.test(Setting.LEVEL)) {
      spec = spec.withLevel(config.leastLevel());
    }
    if (changed.test(Setting.WHERE)) {
      spec = spec.withText(settings.text(Setting.WHERE));
    }
    if (changed.test(Setting.SINCE)) {
      spec = spec.withRange(spec.range().withSince(settings.timeRange().since()));
    }
    if (changed.test(Setting.UNTIL)) {
      spec = spec.withRange(spec.range().withUntil(settings.timeRange().until()));
    }
    if (!spec.equals(pane.filterSpec())) {
      pane.setFilter(spec, Records.OF_INPUT);
    }
  }

  /** Names the settings that have just been chosen and that it cannot honour; null if none. */
  static @Nullable String ignored(Settings before, Settings now) {
    List<String> names = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      String value = now.text(setting);
      if (setting.isOnlyForStreams()
          && !value.equals(before.text(setting))
          && !value.equals(setting.standard())) {
        names.add(setting.label());
      }
    }
    return names.isEmpty()
        ? null
        : "Only jless log goes by " + String.join(", ", names) + "; the viewer does not";
  }
}
