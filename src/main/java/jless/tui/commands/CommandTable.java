package jless.tui.commands;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import jless.base.UserException;
import jless.view.View;

/** Collects commands under the headings of the help. */
final class CommandTable {
  /** A function from one view to the next, given how many times it was asked for. */
  interface Motion {
    View apply(View view, long times);
  }

  final SequencedMap<String, List<Command>> byHeading = new LinkedHashMap<>();
  final Map<String, Command> byName = new TreeMap<>();

  /** By a command's name, what it does in table mode, where that is something else. */
  final Map<String, Consumer<Call>> tableActions = new HashMap<>();

  /** The same for a diff. */
  private final Map<String, Consumer<Call>> diffActions = new HashMap<>();

  private boolean isForOneInput;

  void heading(String title) {
    byHeading.put(title, new ArrayList<>());
    isForOneInput = false;
  }

  /** Starts commands that are refused in a diff, whose tree is neither of its inputs. */
  void headingForOneInput(String title) {
    heading(title);
    isForOneInput = true;
  }

  /** {@code usage} is the command's name, and after a space how to write what it takes. */
  void add(String usage, String description, Consumer<Call> action) {
    Command command = new Command(usage, description, action);
    byHeading.lastEntry().getValue().add(command);
    byName.put(command.name(), command);
    if (isForOneInput) {
      refuseInDiff(command.name());
    }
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
    inTree(name, description, call -> call.move(view -> motion.apply(view, call.times())));
  }

  /** Adds a motion that takes no count. */
  void step(String name, String description, UnaryOperator<View> step) {
    inTree(name, description, call -> call.move(step));
  }

  /** Adds a command on the focus that means nothing in a table, unless {@link #inTable} says so. */
  void inTree(String usage, String description, Consumer<Call> action) {
    onFocus(
        usage,
        description,
        call -> {
          if (!call.view().mode().isTree()) {
            throw new UserException("That is for the tree; Enter opens the cell in it");
          }
          action.accept(call);
        });
  }

  void inTable(String name, Consumer<Call> action) {
    tableActions.put(
        name,
        call -> {
          if (call.pane().hasFocus()) {
            action.accept(call);
          }
        });
  }

  /** Gives some commands, named with spaces between them, a motion for table mode. */
  void moveInTable(String names, Motion motion) {
    for (String name : names.split(" ", -1)) {
      inTable(name, call -> call.move(view -> motion.apply(view, call.times())));
    }
  }

  /** Has a command that has been added do something else in a diff. */
  void inDiff(String name, Consumer<Call> action) {
    diffActions.put(requireNonNull(byName.get(name)).name(), action);
  }

  void refuseInDiff(String... names) {
    for (String name : names) {
      inDiff(
          name,
          _ -> {
            throw new UserException("That is for one input, and not for a diff");
          });
    }
  }

  /** What a command does in the pane and the mode of a call. */
  Consumer<Call> actionOf(Command command, Call call) {
    if (call.diff() != null) {
      return diffActions.getOrDefault(command.name(), command.action());
    }
    return call.view().mode().isTree()
        ? command.action()
        : tableActions.getOrDefault(command.name(), command.action());
  }
}
