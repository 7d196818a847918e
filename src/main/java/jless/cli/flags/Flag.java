package jless.cli.flags;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import jless.config.Setting;
import org.jspecify.annotations.Nullable;

/**
 * A command-line flag.
 *
 * @param value a name for what it takes, or the choices between bars; in brackets if that may be
 *     left out, and empty if it takes nothing
 * @param setting the setting that it changes, if it does; a switch is turned {@code on} or off
 */
public record Flag(
    List<String> names, String value, String description, @Nullable Setting setting, boolean on) {
  public static final Flag HELP = of("-h --help", "", "Show this help.");
  public static final Flag CONFIG =
      of("--config", "FILE", "Read this config file in place of the usual one.");
  public static final Flag NO_CONFIG =
      of("--no-config", "", "Ignore the usual config file and any .jless file.");
  public static final Flag VARIABLE =
      of("--var", "NAME=VALUE", "Define a variable for the template.");

  public static Flag of(String names, String value, String description) {
    return new Flag(List.of(names.split(" ")), value, description, null, true);
  }

  /** The flags of some settings; if {@code longOnly}, without their one-letter forms. */
  public static List<Flag> of(Predicate<Setting> chosen, boolean longOnly) {
    List<Flag> flags = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      for (boolean on : new boolean[] {true, false}) {
        if (chosen.test(setting) && !setting.flags(on).isEmpty()) {
          flags.add(of(setting, on, longOnly));
        }
      }
    }
    return flags;
  }

  private static Flag of(Setting setting, boolean on, boolean longOnly) {
    List<String> names = new ArrayList<>();
    for (String name : setting.flags(on)) {
      if (!longOnly || name.startsWith("--")) {
        names.add(name);
      }
    }
    boolean hasDefault = !setting.isSwitch() && !setting.standard().isEmpty();
    String description =
        on
            ? setting.description() + (hasDefault ? " Default: " + setting.standard() + "." : "")
            : "The opposite of " + setting.flags(true).getLast() + ".";
    return new Flag(names, setting.type(), description, setting, on);
  }

  /**
   * Joins lists of flags. Of several with one long name the first counts, so it can add a letter.
   */
  @SafeVarargs
  public static List<Flag> join(List<Flag>... lists) {
    Map<String, Flag> all = new LinkedHashMap<>();
    for (List<Flag> list : lists) {
      for (Flag flag : list) {
        all.putIfAbsent(flag.longName(), flag);
      }
    }
    return new ArrayList<>(all.values());
  }

  /** Whether it is the same flag as another, with or without a letter. */
  public boolean is(Flag other) {
    return longName().equals(other.longName());
  }

  public boolean isValueOptional() {
    return value.startsWith("[") && value.endsWith("]");
  }

  public boolean needsValue() {
    return !value.isEmpty() && !isValueOptional();
  }

  public List<String> choices() {
    return value.contains("|")
        ? List.of(value.replace("[", "").replace("]", "").split("\\|"))
        : List.of();
  }

  public String longName() {
    for (String name : names) {
      if (name.startsWith("--")) {
        return name;
      }
    }
    throw new IllegalStateException("every flag has a long name");
  }

  /** The same flag with a one-letter form too. */
  public Flag withLetter(String letter) {
    List<String> all = new ArrayList<>(names);
    all.addFirst(letter);
    return new Flag(all, value, description, setting, on);
  }

  /** The flag that sets a setting, without its one-letter form. */
  public static Flag of(Setting setting) {
    return of(setting, true, true);
  }

  /** Such as {@code -m, --mode data|line|log}. */
  public String usage() {
    return String.join(", ", names)
        + (isValueOptional() ? "[=" + value.substring(1) : value.isEmpty() ? "" : " " + value);
  }
}
