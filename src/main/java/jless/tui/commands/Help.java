package jless.tui.commands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import jless.config.Keymap;
import jless.config.Setting;
import jless.format.HelpText;

/** The help, made from the commands, the bindings and the settings, so that it cannot go stale. */
public final class Help {
  private static final int WIDEST = 100;

  /** A command as the help lists it. {@code usage} is what to type after the colon. */
  public record Entry(List<String> keys, String usage, String description) {}

  private Help() {}

  /** The commands under their headings, each with the keys that run it. */
  public static Map<String, List<Entry>> sections(Keymap keymap) {
    Map<String, String> bindings = keymap.root().bindings();
    Map<String, List<Entry>> sections = new LinkedHashMap<>();
    for (Map.Entry<String, List<Command>> section : Commands.TABLE.byHeading.entrySet()) {
      sections.put(
          section.getKey(), section.getValue().stream().map(c -> take(c, bindings)).toList());
    }
    List<Entry> own = new ArrayList<>();
    bindings.forEach((keys, line) -> own.add(new Entry(List.of(keys), line, "")));
    if (!own.isEmpty()) {
      sections.put("Your own", own);
    }
    return sections;
  }

  /** The entry for a command, whose keys it takes out of the bindings. */
  private static Entry take(Command command, Map<String, String> bindings) {
    List<String> keys = new ArrayList<>(bindings.keySet());
    keys.removeIf(key -> !bindings.remove(key, command.name()));
    return new Entry(keys, command.usage(), command.description());
  }

  /** The page that the viewer shows, for a text of up to {@code columns}. */
  static String page(Keymap keymap, int columns) {
    int width = Math.min(columns, WIDEST);
    int column = Math.min(26, width / 3);
    HelpText page = new HelpText(width).paragraph("jless help. q goes back, and / searches it.");
    Primer.addKeys(page, keymap.root().bindings());
    Primer.addSyntax(page);
    page.heading(
        "All the keys follow. N is a count typed before the key, and any command can be typed after"
            + " a colon.");
    for (Map.Entry<String, List<Entry>> section : sections(keymap).entrySet()) {
      page.heading(section.getKey().toUpperCase(Locale.ROOT));
      for (Entry entry : section.getValue()) {
        boolean bound = !entry.keys().isEmpty();
        String keys = bound ? String.join(" ", entry.keys()) : ":" + entry.usage();
        String description = entry.description() + (bound ? " (:" + entry.usage() + ")" : "");
        page.row(column, keys, description.strip());
      }
    }
    page.heading("SETTINGS");
    for (Setting setting : Setting.values()) {
      if (!setting.isOnlyForStreams()) {
        page.row(column, setting.usage(), setting.description());
      }
    }
    return page.toString();
  }

  /**
   * The line of a page that is about a command, a key or a setting, or else that first has a word;
   * -1 if none has.
   */
  static int lineOf(String page, String word) {
    List<String> lines = page.lines().toList();
    String name = Pattern.quote(word.replaceFirst("^:(?=.)", ""));
    for (String pattern :
        List.of(
            "(^ *|\\():" + name + "(?![\\w-])", "^ {1,4}" + name + "(?![\\w-])", "(?i)" + name)) {
      Predicate<String> mentions = Pattern.compile(pattern).asPredicate();
      for (int line = 0; line < lines.size(); line++) {
        if (mentions.test(lines.get(line))) {
          return line;
        }
      }
    }
    return -1;
  }
}
