package jless.records.log;

import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jless.base.Notices;
import jless.base.UserException;
import jless.records.formats.Level;
import jless.records.formats.LevelScale;
import jless.records.formats.LogFormat;
import jless.records.formats.Slot;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about how to understand records.
 *
 * @param keys for a slot, the dotted name of its field, in place of every format's keys
 * @param levelAliases further names for levels, in lower case
 * @param formats the user's own, which are tried before the built-in ones
 * @param scale of numeric levels where the format does not give one; null to guess
 * @param zone of the times that name none
 */
public record Recognition(
    Map<Slot, String> keys,
    Map<String, Level> levelAliases,
    List<LogFormat> formats,
    @Nullable LevelScale scale,
    ZoneId zone,
    Notices notices) {
  /**
   * The level of that name, alias or number.
   *
   * @throws UserException if there is none
   */
  public Level level(String name) {
    Level level = levelAliases.get(name.toLowerCase(Locale.ROOT));
    if (level == null && scale != null) {
      level = scale.level(name);
    }
    if (level == null) {
      level = Level.of(name);
    }
    if (level == null) {
      throw new UserException(
          "'" + name + "' is not a level: trace, debug, info, warn, error or fatal");
    }
    return level;
  }
}
