package jless.config;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import jless.base.InputException;
import jless.base.UserException;

/** The keymap in force: the one that is chosen, with the user's own changes on top. */
final class Bindings {
  private static final List<String> BUILT_IN = List.of("default", "less", "emacs");

  private final List<Consumer<Keymap>> changes = new ArrayList<>();
  private final Predicate<String> isCommand;

  Bindings(Predicate<String> isCommand) {
    this.isCommand = isCommand;
  }

  /** Takes a {@code map} or {@code unmap} statement. */
  void change(Statement statement) {
    changes.add(parse(statement));
  }

  private Consumer<Keymap> parse(Statement statement) {
    Statement binding = Statement.of(statement.rest());
    List<String> keys = Keymap.keys(binding.word());
    if (statement.word().equals("unmap") && !keys.isEmpty() && binding.rest().isEmpty()) {
      return keymap -> keymap.unmap(keys);
    }
    String command = binding.rest().startsWith(":") ? binding.rest().substring(1) : binding.rest();
    if (!statement.word().equals("map") || command.isEmpty()) {
      throw new UserException("expected 'map KEYS COMMAND' or 'unmap KEYS'");
    }
    if (!isCommand.test(Statement.of(command).word())) {
      throw new UserException("there is no command '" + Statement.of(command).word() + "'");
    }
    return keymap -> keymap.map(keys, command);
  }

  /** {@code name} is that of a built-in keymap, or a file's path. */
  Keymap build(String name, Consumer<String> problems) {
    Keymap keymap = new Keymap();
    try {
      boolean known = BUILT_IN.contains(name);
      load(
          name,
          known ? builtIn(name) : ConfigFiles.read(ConfigFiles.expand(name)),
          keymap,
          problems);
    } catch (IOException e) {
      problems.accept("keymap " + name + ": " + InputException.describe(e));
      load("default", builtIn("default"), keymap, problems);
    }
    for (Consumer<Keymap> change : changes) {
      change.accept(keymap);
    }
    return keymap;
  }

  private static String builtIn(String name) {
    return ConfigFiles.resource("/keymaps/" + name + ".keymap");
  }

  private void load(String name, String text, Keymap keymap, Consumer<String> problems) {
    Statement.each(
        name,
        text,
        statement -> {
          if (!statement.word().equals("include")) {
            parse(statement).accept(keymap);
          } else if (BUILT_IN.contains(statement.rest())) {
            load(statement.rest(), builtIn(statement.rest()), keymap, problems);
          } else {
            throw new UserException("only " + String.join(", ", BUILT_IN) + " can be included");
          }
        },
        problems);
  }
}
