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
import jless.log.formats.Level;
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
  private final Map<String, String> usersVariables;

  private boolean variablesCanOmitRecords;

  /** Call this before the file is applied to the config. */
  ProjectFile(Path path, Config config) {
    this.path = path;
    this.config = config;
    this.usersSettings = config.settings().copy();
    this.usersAliases = config.levelAliases();
    this.usersVariables = config.templateVariables();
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

  /** Takes back what would weaken redaction. Call it once the flags have set {@code byFlags}. */
  public void protectRedaction(Set<Setting> byFlags, Consumer<String> problems) {
    Settings settings = config.settings();
    for (Setting setting : Setting.values()) {
      if (settings.isSet(Setting.REDACT)
          && isInForce(setting, byFlags)
          && weakensRedaction(setting)) {
        settings.set(setting, usersSettings.text(setting));
        problems.accept(
            path + ": " + setting.label() + " is ignored, because it would weaken redact");
      }
    }
  }

  /**
   * Secrets are found less surely in text than in records. max-lines turns records into text, and a
   * choice of keys can keep the record in Docker's "log" string from being unwrapped.
   */
  private boolean weakensRedaction(Setting setting) {
    return setting == Setting.MAX_LINES
        || setting == Setting.MESSAGE_KEY
        || (setting.type().equals("PATH")
            && config.settings().text(setting).matches("(?i)\\W*log\\W*"));
  }

  /** One line on how the file hides records or changes their levels, or null if it does not. */
  public @Nullable String warning(Set<Setting> byFlags) {
    Settings settings = config.settings();
    List<String> effects = new ArrayList<>();
    if (isInForce(Setting.LEVEL, byFlags)) {
      effects.add("hides records below " + settings.text(Setting.LEVEL));
    }
    if (!config.levelAliases().equals(usersAliases)) {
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

  /** Call this after the file is applied, and before the flags define variables of their own. */
  void noteVariables() {
    config
        .templateVariables()
        .forEach(
            (name, text) ->
                variablesCanOmitRecords |=
                    !text.equals(usersVariables.get(name))
                        && (name.equals("output") ? canOmitRecords(text) : text.contains("{#")));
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
