package jless.tui.commands;

import java.util.function.Consumer;
import jless.config.Statement;

/**
 * Something that a key or the {@code :} prompt can do.
 *
 * @param usage its name, and after a space how to write what it takes, if anything
 */
record Command(String usage, String description, Consumer<Call> action) {
  String name() {
    return Statement.of(usage).word();
  }
}
