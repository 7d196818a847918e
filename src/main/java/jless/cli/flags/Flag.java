package jless.cli.flags;

import java.util.ArrayList;
import java.util.List;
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
        List<String> names =
            setting.flags(on).stream().filter(name -> !longOnly || name.startsWith("--")).toList();
        if (chosen.test(setting) && !names.isEmpty()) {
          boolean stated = !setting.isSwitch() && !setting.standard().isEmpty();
          String description =
              on
                  ? setting.description() + (stated ? " Default: " + setting.standard() + "." : "")
                  : "The opposite of " + setting.flags(true).getLast() + ".";
          flags.add(new Flag(names, setting.type(), description, setting, on));
        }
      }
    }
    return flags;
  }

  @SafeVarargs
  public static List<Flag> join(List<Flag>... lists) {
    List<Flag> all = new ArrayList<>();
    for (List<Flag> list : lists) {
      all.addAll(list);
    }
    return all;
  }

  public boolean isValueOptional() {
    return value.startsWith("[");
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
    return names.stream().filter(name -> name.startsWith("--")).findFirst().orElseThrow();
  }

  /** Such as {@code -m, --mode data|line|log}. */
  public String usage() {
    return String.join(", ", names)
        + (isValueOptional() ? "[=" + value.substring(1) : value.isEmpty() ? "" : " " + value);
  }
}
