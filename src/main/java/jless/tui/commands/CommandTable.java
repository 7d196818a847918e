package jless.tui.commands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import jless.view.View;

/** Collects commands under the headings of the help. */
final class CommandTable {
  /** A function from one view to the next, given how many times it was asked for. */
  interface Motion {
    View apply(View view, long times);
  }

  final SequencedMap<String, List<Command>> byHeading = new LinkedHashMap<>();
  final Map<String, Command> byName = new TreeMap<>();

  void heading(String title) {
    byHeading.put(title, new ArrayList<>());
  }

  /** {@code usage} is the command's name, and after a space how to write what it takes. */
  void add(String usage, String description, Consumer<Call> action) {
    Command command = new Command(usage, description, action);
    byHeading.lastEntry().getValue().add(command);
    byName.put(command.name(), command);
  }

  /** Adds a command that acts on the focus, and so does nothing while there is none. */
  void onFocus(String usage, String description, Consumer<Call> action) {
    add(
        usage,
        description,
        call -> {
          if (call.pane().hasFocus()) {
            action.accept(call);
          }
        });
  }

  void motion(String name, String description, Motion motion) {
    onFocus(name, description, call -> call.move(view -> motion.apply(view, call.times())));
  }

  /** Adds a motion that takes no count. */
  void step(String name, String description, UnaryOperator<View> step) {
    onFocus(name, description, call -> call.move(step));
  }
}
