package jless.tui.commands;

import java.util.List;
import java.util.Map;
import jless.base.UserException;
import jless.config.Statement;
import jless.tui.Session;
import org.jspecify.annotations.Nullable;

/** Every command, by name and by subject. */
public final class Commands {

  /** Vim's names, and the starts of names that would otherwise be ambiguous. */
  private static final Map<String, String> SHORT_NAMES =
      Map.ofEntries(
          Map.entry("q", "quit"),
          Map.entry("w", "write"),
          Map.entry("h", "help"),
          Map.entry("n", "next"),
          Map.entry("N", "previous"),
          Map.entry("e", "edit"),
          Map.entry("noh", "cancel"),
          Map.entry("nohlsearch", "cancel"),
          Map.entry("$", "last-line"),
          Map.entry("d", "depth"),
          Map.entry("se", "set"),
          Map.entry("u", "undo"),
          Map.entry("red", "redraw"));

  static final CommandTable TABLE = new CommandTable();

  static {
    MoveCommands.addMoving(TABLE);
    MoveCommands.addScrolling(TABLE);
    MoveCommands.addFolding(TABLE);
    SearchCommands.addTo(TABLE);
    JumpCommands.addTo(TABLE);
    FilterCommands.addTo(TABLE);
    QueryCommands.addTo(TABLE);
    TableCommands.addTo(TABLE);
    CopyCommands.addTo(TABLE);
    ExportCommands.addTo(TABLE);
    ValueCommands.addTo(TABLE);
    JqCommands.addTo(TABLE);
    DiffCommands.addTo(TABLE);
    FileCommands.addTo(TABLE);
    SessionCommands.addTo(TABLE);
    DiffCommands.adaptOthers(TABLE);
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
    String word = statement.word();
    if (Character.isDigit(word.isEmpty() ? ' ' : word.charAt(0)) && word.matches("[0-9]{1,18}")) {
      long number = Long.parseLong(word);
      boolean firstRecord = number == 0 && !session.pane().view().mode().isTree();
      run(session, firstRecord ? "first-line" : "go-to-bottom", Math.max(1, number));
    } else if (!word.isEmpty()) {
      // As in vim, :e by itself reads the file again.
      String name =
          (word.equals("e") || word.equals("e!")) && statement.rest().isEmpty() ? "reload" : word;
      session.perform(
          () -> run(resolve(name), new Call(session, count, statement.rest(), word.endsWith("!"))));
    }
  }

  private static void run(Command command, Call call) {
    if (!call.argument().isEmpty() && !command.usage().contains(" ")) {
      throw new UserException(command.name() + " takes no argument");
    }
    TABLE.actionOf(command, call).accept(call);
  }

  /**
   * The command that a word names, or is the start of. Of several, one counts if it starts all the
   * others. Keymaps must give whole names, so that a new command never changes what a key does.
   */
  static Command resolve(String word) {
    String start = word.endsWith("!") ? word.substring(0, word.length() - 1) : word;
    Command exact = find(word);
    if (exact != null) {
      return exact;
    }
    List<String> names =
        TABLE.byName.keySet().stream().filter(name -> name.startsWith(start)).toList();
    boolean clear =
        !names.isEmpty() && names.stream().allMatch(name -> name.startsWith(names.getFirst()));
    Command command = clear ? find(names.getFirst()) : null;
    if (command == null) {
      throw new UserException(
          names.isEmpty()
              ? "Unknown command: " + word
              : word + " could be " + String.join(", ", names));
    }
    return command;
  }
}
