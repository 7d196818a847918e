package jless.tui.commands;

import java.util.Map;
import jless.config.Statement;
import jless.tui.Session;
import org.jspecify.annotations.Nullable;

/** Every command, by name and by subject. */
public final class Commands {

  private static final Map<String, String> SHORT_NAMES =
      Map.of("q", "quit", "w", "write", "h", "help");

  static final CommandTable TABLE = new CommandTable();

  static {
    MoveCommands.addMoving(TABLE);
    MoveCommands.addScrolling(TABLE);
    MoveCommands.addFolding(TABLE);
    SearchCommands.addTo(TABLE);
    JumpCommands.addTo(TABLE);
    FilterCommands.addTo(TABLE);
    CopyCommands.addTo(TABLE);
    ValueCommands.addTo(TABLE);
    FileCommands.addTo(TABLE);
    SessionCommands.addTo(TABLE);
  }

  private Commands() {}

  public static boolean exists(String word) {
    return find(word) != null;
  }

  static @Nullable Command find(String word) {
    String name = word.endsWith("!") ? word.substring(0, word.length() - 1) : word;
    return TABLE.byName.get(SHORT_NAMES.getOrDefault(name, name));
  }

  /** Runs a command line, as typed at the prompt or bound to a key. A number alone is a line's. */
  public static void run(Session session, String line, long count) {
    Statement statement = Statement.of(line);
    Command command = find(statement.word());
    if (command == null && statement.word().matches("[0-9]{1,18}")) {
      run(session, "go-to-bottom", Math.max(1, Long.parseLong(statement.word())));
    } else if (command != null && (statement.rest().isEmpty() || command.usage().contains(" "))) {
      Call call = new Call(session, count, statement.rest(), statement.word().endsWith("!"));
      session.perform(() -> command.action().accept(call));
    } else if (!statement.word().isEmpty()) {
      String word = statement.word();
      session.complain(command == null ? "Unknown command: " + word : word + " takes no argument");
    }
  }
}
