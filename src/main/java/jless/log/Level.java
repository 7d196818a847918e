package jless.log;

import java.util.List;
import java.util.Locale;
import jless.format.Role;
import org.jspecify.annotations.Nullable;

/** How much a record matters. */
public enum Level {
  TRACE(Role.TRACE, "trace", "trc", "verbose", "vrb", "silly", "finest", "finer"),
  DEBUG(Role.DEBUG, "debug", "dbg", "fine", "config"),
  INFO(Role.INFO, "info", "inf", "information", "informational", "notice", "http"),
  WARN(Role.WARN, "warn", "warning", "wrn"),
  ERROR(Role.ERROR, "error", "err", "fatal_error", "severe", "dpanic", "exception"),
  FATAL(Role.FATAL, "fatal", "ftl", "critical", "crit", "panic", "emerg", "emergency", "alert");

  /** Syslog's priorities, from 0. */
  private static final List<Level> SYSLOG =
      List.of(FATAL, FATAL, FATAL, ERROR, WARN, INFO, INFO, DEBUG);

  /** Google Cloud's severities, by hundreds from 100. */
  private static final List<Level> GOOGLE = List.of(DEBUG, INFO, INFO, WARN, ERROR, FATAL);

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

  /** The level with this name, alias or number, in any case; null if there is none. */
  public static @Nullable Level of(String text) {
    // slog writes a level between two others as, say, INFO+2.
    String name = text.toLowerCase(Locale.ROOT).replaceFirst("(?<=[a-z])[+-][0-9]+$", "");
    for (Level level : values()) {
      if (level.names.contains(name)) {
        return level;
      }
    }
    return name.matches("[0-9]{1,3}") ? of(Integer.parseInt(name)) : null;
  }

  /** Up to 7 it is syslog's; below 100, pino's and bunyan's; from there, Google Cloud's. */
  private static Level of(int number) {
    if (number < SYSLOG.size()) {
      return SYSLOG.get(number);
    }
    return number < 100
        ? values()[Math.clamp(number / 10 - 1, 0, 5)]
        : GOOGLE.get(Math.min(number / 100 - 1, 5));
  }
}
