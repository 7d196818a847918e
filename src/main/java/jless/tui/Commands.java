package jless.tui;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import jless.config.Statement;
import org.jspecify.annotations.Nullable;

/** Every command, by name and by subject. */
public final class Commands {
  /** Commands under a heading of the help. */
  record Group(String title, List<Command> commands) {}

  static final List<Group> GROUPS =
      List.of(
          new Group("Moving", MoveCommands.MOVING),
          new Group("Scrolling", MoveCommands.SCROLLING),
          new Group("Folding and modes", MoveCommands.FOLDING),
          new Group("Searching", SearchCommands.ALL),
          new Group("Jumping", JumpCommands.ALL),
          new Group("Filtering", FilterCommands.ALL),
          new Group("Copying and printing", CopyCommands.all()),
          new Group("Saving and looking closer", ValueCommands.ALL),
          new Group("Files", FileCommands.ALL),
          new Group("Settings and leaving", SessionCommands.ALL));

  private static final Map<String, String> SHORT_NAMES =
      Map.of("q", "quit", "w", "write", "h", "help");
  private static final Map<String, Command> BY_NAME = new TreeMap<>();

  static {
    for (Group group : GROUPS) {
      for (Command command : group.commands()) {
        BY_NAME.put(command.name(), command);
      }
    }
  }

  private Commands() {}

  public static boolean exists(String word) {
    return find(word) != null;
  }

  static Set<String> names() {
    return BY_NAME.keySet();
  }

  static @Nullable Command find(String word) {
    String name = word.endsWith("!") ? word.substring(0, word.length() - 1) : word;
    return BY_NAME.get(SHORT_NAMES.getOrDefault(name, name));
  }

  /** Runs a command line, as typed at the prompt or bound to a key. A number alone is a line's. */
  static void run(Session session, String line, long count) {
    Statement statement = Statement.of(line);
    Command command = find(statement.word());
    if (command == null && statement.word().matches("[0-9]{1,18}")) {
      run(session, "go-to-bottom", Math.max(1, Long.parseLong(statement.word())));
    } else if (command != null && (statement.rest().isEmpty() || !command.arguments().isEmpty())) {
      Call call = new Call(session, count, statement.rest(), statement.word().endsWith("!"));
      session.perform(() -> command.action().accept(call));
    } else if (!statement.word().isEmpty()) {
      session.complain(
          command == null
              ? "Unknown command: " + statement.word()
              : command.name() + " takes no argument");
    }
  }
}
