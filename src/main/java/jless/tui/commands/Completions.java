package jless.tui.commands;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import jless.base.InputException;
import jless.base.UserException;
import jless.config.ConfigFiles;
import jless.config.Setting;
import jless.document.Document;
import jless.format.Role;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.QueryException;
import jless.json.Step;
import jless.json.Value;
import jless.records.formats.Level;
import jless.tui.Session;
import jless.tui.pane.Pane;

/** What Tab can make of a line at the {@code :} prompt. */
final class Completions {
  private static final int MOST = 500;
  private static final long PATIENCE_NANOS = 150_000_000;

  private Completions() {}

  /** Whole lines, each of which goes on from the given one. */
  static List<String> of(Session session, String line) {
    int space = line.indexOf(' ');
    if (space < 0) {
      return startingWith(line, "", Commands.TABLE.byName.keySet().stream());
    }
    String head = line.substring(0, space + 1);
    String rest = line.substring(space + 1);
    return switch (nameOf(line.substring(0, space))) {
      case "columns", "sort", "filter" ->
          FieldCompletions.inRecords(new Call(session, 0, "", false), line);
      case "count" -> FieldCompletions.anywhere(new Call(session, 0, "", false), line);
      case "records" -> FieldCompletions.ofLists(new Call(session, 0, "", false), line);
      case "help" -> startingWith(rest, head, Commands.TABLE.byName.keySet().stream());
      case "set" -> startingWith(rest, head, settings());
      case "level" -> startingWith(rest, head, Arrays.stream(Level.values()).map(Level::label));
      case "color" -> startingWith(rest, head, Arrays.stream(Role.values()).map(Role::label));
      case "write", "%write", "edit", "diff" -> startingWith(rest, head, files(rest));
      case "goto" -> keys(session.pane(), head, rest);
      default -> List.of();
    };
  }

  private static String nameOf(String word) {
    try {
      return Commands.resolve(word).name();
    } catch (UserException _) {
      return "";
    }
  }

  private static List<String> startingWith(String prefix, String head, Stream<String> words) {
    return words
        .filter(word -> word.startsWith(prefix))
        .map(word -> head + word)
        .limit(MOST)
        .toList();
  }

  private static Stream<String> settings() {
    return Arrays.stream(Setting.values())
        .flatMap(
            setting ->
                setting.isSwitch()
                    ? Stream.of(setting.label(), "no" + setting.label())
                    : (setting.choices().isEmpty() ? Stream.of("") : setting.choices().stream())
                        .map(choice -> setting.label() + "=" + choice));
  }

  private static Stream<String> files(String typed) {
    String directory = typed.substring(0, typed.lastIndexOf('/') + 1);
    File[] files = ConfigFiles.expand(directory + ".").toFile().listFiles();
    return files == null
        ? Stream.empty()
        : Arrays.stream(files)
            .map(file -> directory + file.getName() + (file.isDirectory() ? "/" : ""))
            .sorted();
  }

  /** The keys of the object that the path leads to, as many as can be had without a pause. */
  private static List<String> keys(Pane pane, String head, String typed) {
    int quoted = typed.lastIndexOf("[\"");
    int split =
        quoted > typed.lastIndexOf("\"]")
            ? quoted
            : Math.max(typed.lastIndexOf('.'), typed.lastIndexOf(']') + 1);
    String parent = typed.substring(0, split);
    String start = typed.substring(split).replaceFirst("^(\\.|\\[\")", "");
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    Document document = Document.inBackground(pane.index(), () -> System.nanoTime() - deadline > 0);
    List<String> lines = new ArrayList<>();
    try {
      long object =
          DocumentPaths.resolve(document, JsonPath.parse(parent), Math.max(0, pane.view().focus()));
      Value member = object == Document.NONE ? null : Value.at(document, object).firstChild();
      for (; member != null && member.hasKey() && lines.size() < MOST; member = member.next()) {
        String key = member.key();
        if (key.startsWith(start)) {
          JsonPath step = new JsonPath(List.of(new Step.Key(key)), false);
          lines.add(head + parent + step.write(JsonPath.Notation.JAVASCRIPT));
        }
      }
    } catch (CancellationException | QueryException | InputException _) {
      // Offer what was found so far.
    }
    return lines;
  }
}
