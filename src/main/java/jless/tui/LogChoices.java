package jless.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jless.base.UserException;
import jless.config.Config;
import jless.config.Setting;
import jless.config.Settings;
import jless.query.Filter;
import jless.tui.pane.Pane;
import org.jspecify.annotations.Nullable;

/** What the viewer makes of the settings that it shares with {@code jless log}. */
final class LogChoices {
  private LogChoices() {}

  /** Has a pane's filter go by those of level, where, since and until that have changed. */
  static void applyFilter(Predicate<Setting> changed, Config config, Pane pane) {
    if (Stream.of(Setting.LEVEL, Setting.WHERE, Setting.SINCE, Setting.UNTIL).noneMatch(changed)) {
      return;
    }
    if (pane.producer().diff() != null) {
      throw new UserException("A diff takes its filter from &, :level, :since and :until");
    }
    Filter set = config.filter();
    Filter filter = pane.query().filter();
    if (changed.test(Setting.LEVEL)) {
      filter = filter.withLevel(set.level());
    }
    if (changed.test(Setting.WHERE)) {
      filter = filter.withWhere(set.where());
    }
    if (changed.test(Setting.SINCE)) {
      filter = filter.withRange(filter.range().withSince(set.range().since()));
    }
    if (changed.test(Setting.UNTIL)) {
      filter = filter.withRange(filter.range().withUntil(set.range().until()));
    }
    pane.query().setFilter(filter);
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
