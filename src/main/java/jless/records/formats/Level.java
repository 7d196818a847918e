package jless.records.formats;

import java.util.List;
import java.util.Locale;
import jless.format.Role;
import org.jspecify.annotations.Nullable;

/** How much a record matters. */
public enum Level {
  TRACE(Role.TRACE, "trace", "trc", "vrb", "silly", "finest", "finer"),
  DEBUG(Role.DEBUG, "debug", "dbg", "dbug", "verbose", "fine", "config"),
  INFO(Role.INFO, "info", "inf", "information", "informational", "notice", "http", "success"),
  WARN(Role.WARN, "warn", "warning", "wrn"),
  ERROR(Role.ERROR, "error", "err", "eror", "fatal_error", "severe", "dpanic", "exception"),
  FATAL(Role.FATAL, "fatal", "ftl", "critical", "crit", "panic", "emerg", "emergency", "alert");

  private final Role role;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> names;

  Level(Role role, String... names) {
    this.role = role;
    this.names = List.of(names);
  }

  public String label() {
    return names.getFirst();
  }

  public Role role() {
    return role;
  }

  /** The level with this name or alias, in any case; null if there is none. */
  public static @Nullable Level named(String text) {
    // zap writes Level(-2) for what is below debug, as logr's verbosities are.
    if (text.matches("(?i)level\\(-[0-9]+\\)")) {
      return TRACE;
    }
    // A level between two others is INFO+2 to slog, and INFO3 or SEVERITY_NUMBER_INFO3 to OTLP.
    String name =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("^severity_number_|(?<=[a-z])([+-][0-9]+|[1-5])$", "");
    for (Level level : values()) {
      if (level.names.contains(name)) {
        return level;
      }
    }
    return null;
  }

  /** The level with this name, or with this number on its likeliest scale; null if none. */
  public static @Nullable Level of(String text) {
    LevelScale scale = LevelScale.guess(text);
    return scale == null ? named(text) : scale.level(text);
  }
}
