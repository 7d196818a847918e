package jless.tui.commands;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.format.HelpText;
import jless.tui.KeyHints;

/** The part of the help that a newcomer needs: the main keys, and what to type at the prompts. */
final class Primer {
  private static final int KEYS_COLUMN = 14;
  private static final int SYNTAX_COLUMN = 28;

  /** Something to do, and the commands that do it, separated by spaces. */
  private record Task(String commands, String description) {}

  private static final List<Task> TASKS =
      List.of(
          new Task("move-down move-up", "Down, up"),
          new Task("move-left move-right", "Fold or go out; unfold or go in"),
          new Task("go-to-top go-to-bottom", "To the top, to the bottom"),
          new Task("search-forward next-match", "Search; on to the next match"),
          new Task("find-path", "Find a path by a few of its letters"),
          new Task("filter-prompt", "Filter the records"),
          new Task("keep-value exclude-value", "Keep the records with this value, or drop them"),
          new Task("undo", "Take back a filter, a sort or a change of columns"),
          new Task("toggle-table", "Show the records as a table"),
          new Task("count", "Count the values of a field"),
          new Task("jq-prompt", "Run a jq program"),
          new Task("toggle-log", "Show the records as a log"),
          new Task("copy-pretty copy-jq", "Copy the value, or its path for jq"),
          new Task("quit", "Go back, or quit"));

  private Primer() {}

  /** The main keys, as they are bound now. */
  static void addKeys(HelpText page, Map<String, String> bindings) {
    page.heading("TO BEGIN");
    for (Task task : TASKS) {
      String keys =
          Stream.of(task.commands().split(" "))
              .map(command -> shortestKey(command, bindings))
              .collect(Collectors.joining(" "));
      page.row(KEYS_COLUMN, keys, task.description());
    }
  }

  private static String shortestKey(String command, Map<String, String> bindings) {
    return Objects.requireNonNullElse(KeyHints.keysOf(command, bindings), ":" + command);
  }

  static void addSyntax(HelpText page) {
    page.heading("PATTERNS, FOR / AND &/")
        .row(SYNTAX_COLUMN, "otter  Otter  otter/s", "Case counts after a capital, or with /s")
        .row(SYNTAX_COLUMN, "\"id\": 7\\b", "A key with its value")
        .row(SYNTAX_COLUMN, "a.*b  (a|b)+  \\d \\w \\s", "As in any regular expression")
        .row(SYNTAX_COLUMN, "[1, 2]  {}", "Brackets are themselves")
        .row(SYNTAX_COLUMN, "\\[a-z\\]\\{2,3\\}", "A class, and a count");
    page.heading("PATHS, FOR :goto, :count AND PREDICATES")
        .row(SYNTAX_COLUMN, ".users[0].email", "Also users.0.email and /users/0/email")
        .row(SYNTAX_COLUMN, ".[\"my key\"]", "Any key")
        .row(SYNTAX_COLUMN, ".users[].id  .users[-1]", "Every element; the last");
    page.heading("PREDICATES, FOR &")
        .row(SYNTAX_COLUMN, ".age >= 30", "Also == != < <= >")
        .row(SYNTAX_COLUMN, ".msg contains \"disk\"", "Also startsWith and endsWith")
        .row(SYNTAX_COLUMN, ".email matches /\\.org$/i", "With the usual [a-z] and {2,3}")
        .row(SYNTAX_COLUMN, ".id exists", "Also missing")
        .row(SYNTAX_COLUMN, ".tags | length > 0", "Of a string or a container")
        .row(SYNTAX_COLUMN, "level() >= \"warn\"", "Of a log; also time() and message()")
        .row(SYNTAX_COLUMN, "!(.a && .b) || .c", "Also not, and, or");
  }
}
