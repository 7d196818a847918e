package jless.tui;

import java.util.function.Consumer;

/**
 * Something that a key or the {@code :} prompt can do.
 *
 * @param arguments how to write what it takes, for the help; empty if it takes nothing
 */
record Command(String name, String arguments, String description, Consumer<Call> action) {
  /** A command that takes no argument. */
  static Command of(String name, String description, Consumer<Call> action) {
    return new Command(name, "", description, action);
  }

  /** A command that acts on the focus, and so does nothing while there is none. */
  static Command onFocus(String name, String description, Consumer<Call> action) {
    return onFocus(name, "", description, action);
  }

  static Command onFocus(String name, String arguments, String description, Consumer<Call> action) {
    return new Command(
        name,
        arguments,
        description,
        call -> {
          if (call.pane().hasFocus()) {
            action.accept(call);
          }
        });
  }
}
