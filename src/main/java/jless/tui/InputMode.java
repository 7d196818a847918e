package jless.tui;

import java.util.function.Consumer;
import jless.config.Keymap;
import jless.tui.jobs.Job;
import jless.tui.list.ListPanel;
import org.jspecify.annotations.Nullable;

/** What the next key is for. */
public sealed interface InputMode {
  @SuppressWarnings("ClassInitializationDeadlock") // Only the viewer's thread uses these types.
  InputMode NORMAL = new Normal("", "", null);

  /** The line that is being typed on the bottom row, if there is one. */
  default @Nullable Prompt prompt() {
    return null;
  }

  /**
   * Keys run commands. A count, and keys that lead to a node of the keymap, may have been typed.
   */
  record Normal(String count, String keys, Keymap.@Nullable Node node) implements InputMode {}

  /** Keys edit a line on the bottom row. */
  record Prompting(Prompt prompt) implements InputMode {}

  /** A list covers the view. Keys move in it, or edit the line that narrows it. */
  record Listing(ListPanel panel, Prompt prompt) implements InputMode {}

  /** The next key is a command's argument, as a mark's letter is. */
  record AwaitingKey(Consumer<String> action) implements InputMode {}

  /** The main screen shows printed text, so nothing is drawn until a key is pressed. */
  record ShowingText() implements InputMode {}

  /**
   * A command is not finished, and holds up the keys typed after it.
   *
   * @param label what the user is waiting for
   * @param job what it waits for; null to try again whenever there is news
   * @param finish the rest of the command
   * @param abandon frees what the command holds, if it is cancelled
   * @param harmless whether nothing is lost if the viewer ends meanwhile
   */
  record PendingCommand(
      String label, @Nullable Job<?> job, Runnable finish, Runnable abandon, boolean harmless)
      implements InputMode {}
}
