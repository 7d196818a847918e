package jless.tui;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jless.config.Keymap;
import jless.config.Setting;

/** The help, made from the commands, the bindings and the settings, so that it cannot go stale. */
public final class Help {
  private static final int KEYS_WIDTH = 24;

  /** A command as the help lists it. {@code usage} is what to type after the colon. */
  public record Entry(List<String> keys, String usage, String description) {}

  private Help() {}

  /** The commands under their headings, each with the keys that run it. */
  public static Map<String, List<Entry>> sections(Keymap keymap) {
    Map<String, String> bindings = keymap.root().bindings();
    Map<String, List<Entry>> sections = new LinkedHashMap<>();
    for (Commands.Group group : Commands.GROUPS) {
      List<Entry> entries = new ArrayList<>();
      for (Command command : group.commands()) {
        List<String> keys =
            bindings.keySet().stream()
                .filter(key -> command.name().equals(bindings.get(key)))
                .toList();
        entries.add(
            new Entry(
                keys, (command.name() + " " + command.arguments()).strip(), command.description()));
        bindings.keySet().removeAll(keys);
      }
      sections.put(group.title(), entries);
    }
    bindings.forEach(
        (keys, line) ->
            sections
                .computeIfAbsent("Your own", _ -> new ArrayList<>())
                .add(new Entry(List.of(keys), line, "")));
    return sections;
  }

  static String page(Keymap keymap) {
    StringBuilder page = new StringBuilder("jless help. q goes back, and / searches it.\n");
    page.append("N is a count typed before the key. Any command can be typed after a colon.\n");
    sections(keymap)
        .forEach(
            (title, entries) -> {
              page.append('\n').append(title.toUpperCase(Locale.ROOT)).append('\n');
              for (Entry entry : entries) {
                String keys =
                    entry.keys().isEmpty() ? ":" + entry.usage() : String.join(" ", entry.keys());
                row(
                    page,
                    keys,
                    entry.description()
                        + (entry.keys().isEmpty() ? "" : " (:" + entry.usage() + ")"));
              }
            });
    page.append("\nSETTINGS\n");
    for (Setting setting : Setting.values()) {
      row(
          page,
          setting.label() + (setting.isSwitch() ? "" : "=" + setting.type()),
          setting.description());
    }
    return page.toString();
  }

  private static void row(StringBuilder page, String left, String right) {
    page.append("  ")
        .append(left)
        .append(" ".repeat(Math.max(2, KEYS_WIDTH - left.length())))
        .append(right.strip())
        .append('\n');
  }
}
