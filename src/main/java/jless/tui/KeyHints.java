package jless.tui;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import jless.config.Keymap;
import org.jspecify.annotations.Nullable;

/** Names keys for the user, as they are bound now. */
public final class KeyHints {
  /** A command, and what it does in a word. */
  private record Hint(String command, String word) {}

  private static final List<Hint> TABLE =
      List.of(
          new Hint("sort-column", "sort"),
          new Hint("collapse-siblings", "columns"),
          new Hint("hide-column", "hide"),
          new Hint("count", "count"),
          new Hint("keep-value", "keep"),
          new Hint("exclude-value", "drop"),
          new Hint("undo", "undo"),
          new Hint("enter", "open"),
          new Hint("toggle-table", "back"),
          new Hint("toggle-fold", "pin"));

  private static final List<Hint> SUMMARY =
      List.of(
          new Hint("enter", "records"),
          new Hint("sort-column", "sort"),
          new Hint("hide-column", "hide"),
          new Hint("filter-prompt", "filter"),
          new Hint("undo", "undo"),
          new Hint("quit", "back"));

  private KeyHints() {}

  /** The shortest keys that run a command; null if none do. */
  public static @Nullable String keysOf(String command, Map<String, String> bindings) {
    return bindings.keySet().stream()
        .filter(keys -> command.equals(bindings.get(keys)))
        .reduce((first, other) -> other.length() < first.length() ? other : first)
        .orElse(null);
  }

  /** As many of a table's keys as fit in so many cells. A summary's rows lead to records. */
  static String forTable(Keymap keymap, boolean isSummary, int cells) {
    Map<String, String> bindings = keymap.root().bindings();
    StringJoiner line = new StringJoiner("  ");
    for (Hint hint : isSummary ? SUMMARY : TABLE) {
      String keys = keysOf(hint.command(), bindings);
      String item =
          keys == null
              ? ""
              : keys.replace("<CR>", "Enter").replace("<Space>", "Space") + " " + hint.word();
      if (!item.isEmpty() && line.length() + 2 + item.length() <= cells) {
        line.add(item);
      }
    }
    return line.toString();
  }
}
