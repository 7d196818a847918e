package jless.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import jless.base.UserException;
import jless.records.formats.Level;
import jless.records.formats.LogFormat;
import jless.terminal.Libc;
import org.jspecify.annotations.Nullable;

/**
 * The limits on a {@code .jless} file. It comes with a folder, so somebody else may have written
 * it: it may change how things look, but not run a command, reveal a secret or hide records in
 * silence.
 */
public final class ProjectFile {
  private static final int ROOT = 0;

  private final Path path;
  private final Config config;

  // The user's own choices, from before the file was read.
  private final Settings usersSettings;
  private final Map<String, Level> usersAliases;

  private final List<Statement> formats = new ArrayList<>();
  private boolean variablesCanOmitRecords;

  /** Call this before the file is applied to the config. */
  ProjectFile(Path path, Config config) {
    this.path = path;
    this.config = config;
    this.usersSettings = config.settings().copy();
    this.usersAliases = config.levelAliases();
  }

  /** Whether the user or root owns the file, and also the link if it is one. */
  static boolean hasTrustedOwner(Path file) throws IOException {
    return isTrusted((int) Files.getAttribute(file, "unix:uid"))
        && isTrusted((int) Files.getAttribute(file, "unix:uid", LinkOption.NOFOLLOW_LINKS));
  }

  private static boolean isTrusted(int owner) {
    try {
      // On Linux this avoids the slow linking of the C library.
      return owner == ROOT || owner == (int) Files.getAttribute(Path.of("/proc/self"), "unix:uid");
    } catch (IOException _) {
      return owner == Libc.effectiveUserId();
    }
  }

  static UserException refusal(String what) {
    return new UserException("a .jless file may not " + what + "; use your own config file");
  }

  /**
   * The value that a setting gets when the file asks for {@code value}.
   *
   * @throws UserException if the file may not ask for that
   */
  static String permitted(Setting setting, String value, Settings current) {
    if (setting.scope() == Setting.Scope.PERSONAL) {
      throw refusal("set " + setting.label());
    }
    if (setting == Setting.REDACT) {
      if (value.isEmpty() && current.isSet(setting)) {
        throw refusal("clear redact");
      }
      return current.isSet(setting) ? current.text(setting) + "," + value : value;
    }
    // The default, auto, would turn colours on too for a user who has chosen never.
    boolean colorsOff = current.text(Setting.COLOR).equals("never");
    if (setting == Setting.COLOR
        && (value.equals("always") || (colorsOff && !value.equals("never")))) {
      throw refusal("turn colours on");
    }
    return value;
  }

  /** Carries out a statement of the file, or keeps it for {@link #finish}. */
  void execute(Statement statement) {
    if (statement.word().equals("log-format")) {
      var _ = LogFormat.parse(statement.rest()).checked();
      formats.add(statement);
      return;
    }
    config.execute(statement, false);
    if (statement.word().equals("var")) {
      String definition = statement.rest();
      variablesCanOmitRecords |=
          definition.matches("output\\s*=.*")
              ? canOmitRecords(definition)
              : definition.contains("{#");
    }
  }

  /**
   * Settles what depends on whether anything is redacted, which is known once the flags have set
   * {@code byFlags}. Secrets are found less surely in text than in records: max-lines turns records
   * into text, and a format can keep the record in an envelope's string from being opened.
   */
  public void finish(Set<Setting> byFlags, Consumer<String> problems) {
    boolean redacting = config.settings().isSet(Setting.REDACT);
    if (redacting && isInForce(Setting.MAX_LINES, byFlags)) {
      config.settings().set(Setting.MAX_LINES, usersSettings.text(Setting.MAX_LINES));
      problems.accept(path + ": max-lines is ignored, because it could weaken redact");
    }
    if (redacting && !formats.isEmpty()) {
      formats.clear();
      problems.accept(path + ": log-format is ignored, because it could weaken redact");
    }
    formats.forEach(format -> config.execute(format, false));
  }

  /** One line on how the file hides records or changes their levels, or null if it does not. */
  public @Nullable String warning(Set<Setting> byFlags) {
    Settings settings = config.settings();
    List<String> effects = new ArrayList<>();
    if (isInForce(Setting.LEVEL, byFlags)) {
      effects.add("hides records below " + settings.text(Setting.LEVEL));
    }
    for (Setting choice : List.of(Setting.WHERE, Setting.SINCE, Setting.UNTIL)) {
      if (isInForce(choice, byFlags)) {
        effects.add("shows only records " + choice.label() + " " + settings.text(choice));
      }
    }
    if (!config.levelAliases().equals(usersAliases)
        || isInForce(Setting.LEVEL_SCALE, byFlags)
        || formats.stream()
            .anyMatch(format -> format.rest().matches(".*\\s(level|scale|default)=.*"))) {
      effects.add("renames levels");
    }
    if (isInForce(Setting.LEVEL_KEY, byFlags)) {
      effects.add("takes levels from " + settings.text(Setting.LEVEL_KEY));
    }
    if ((isInForce(Setting.FORMAT, byFlags) && canOmitRecords(settings.text(Setting.FORMAT)))
        || variablesCanOmitRecords) {
      effects.add("has a template that can hide records");
    }
    return effects.isEmpty()
        ? null
        : ".jless " + String.join(" and ", effects) + "; --no-config ignores " + path;
  }

  /** Whether a template has a condition, or shows no field at all. */
  private static boolean canOmitRecords(String template) {
    return template.contains("{#") || !template.contains("{");
  }

  /** Whether the setting has a value, and that came from this file. */
  private boolean isInForce(Setting setting, Set<Setting> byFlags) {
    String value = config.settings().text(setting);
    return !byFlags.contains(setting)
        && !value.isEmpty()
        && !value.equals(usersSettings.text(setting));
  }
}
