package jless.jq.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import jless.jq.eval.Constant;
import jless.jq.eval.Expression;
import jless.jq.eval.JqFunction;
import jless.jq.syntax.Globals;
import jless.jq.syntax.Parser;
import jless.jq.value.JqArray;
import jless.jq.value.JqError;
import jless.jq.value.JqNull;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.JqWriter;
import jless.jq.value.Watchdog;
import org.jspecify.annotations.Nullable;

/**
 * The builtins and variables of one program. They are made only when the program names them, as
 * making them all would take longer than most programs run.
 */
public final class Builtins implements Globals {
  /** These act in the order of the input, so a program that names one runs on one core. */
  private static final Set<String> ORDERED =
      Set.of("input", "inputs", "debug", "stderr", "halt", "halt_error");

  private static final Map<String, String> DEFINITIONS = readDefinitions();
  private static final int GROUPS = 7;

  private final BuiltinTable table = new BuiltinTable();
  private final Map<String, Expression> variables;
  private final Surroundings surroundings;
  private final Watchdog watchdog;
  private int groupsLoaded;
  private final Set<String> named = new HashSet<>();

  /** The {@code variables} are named without their $. */
  public Builtins(Map<String, Expression> variables, Surroundings surroundings, Watchdog watchdog) {
    this.variables = variables;
    this.surroundings = surroundings;
    this.watchdog = watchdog;
  }

  /** In builtins.jq, each definition starts a line, and any further lines of it are indented. */
  private static Map<String, String> readDefinitions() {
    Map<String, String> definitions = new HashMap<>();
    try (InputStream file = requireNonNull(Builtins.class.getResourceAsStream("/builtins.jq"))) {
      String text = new String(file.readAllBytes(), UTF_8);
      for (int start = text.indexOf("\ndef "), end; start >= 0; start = end) {
        end = text.indexOf("\ndef ", start + 1);
        String head = text.substring(start + "\ndef ".length(), text.indexOf(':', start));
        int open = head.indexOf('(');
        definitions.put(
            open < 0 ? head + "/0" : head.substring(0, open) + "/" + head.split(";", -1).length,
            text.substring(start, end < 0 ? text.length() : end));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return definitions;
  }

  @Override
  public @Nullable Expression call(String name, List<Expression> arguments) {
    named.add(name);
    String signature = name + "/" + arguments.size();
    if (!table.functions.containsKey(signature) && DEFINITIONS.containsKey(signature)) {
      JqFunction definition = Parser.parseBuiltin(DEFINITIONS.get(signature), this);
      table.functions.put(signature, given -> definition.call(-1, given, watchdog));
    }
    while (!table.functions.containsKey(signature) && groupsLoaded < GROUPS) {
      loadGroup();
    }
    Function<List<Expression>, Expression> function = table.functions.get(signature);
    return function == null ? null : function.apply(arguments);
  }

  /** The most used come first. */
  private void loadGroup() {
    switch (groupsLoaded++) {
      case 0 -> Control.addTo(table, watchdog);
      case 1 -> Containers.addTo(table, watchdog);
      case 2 -> Texts.addTo(table);
      case 3 -> Regexes.addTo(table, watchdog);
      case 4 -> {
        addSurroundings();
        Mathematics.addTo(table);
      }
      case 5 -> Formats.addTo(table);
      default -> Dates.addTo(table);
    }
  }

  private void addSurroundings() {
    table.add(
        "input",
        _ -> {
          JqValue next = surroundings.nextInput();
          if (next == null) {
            throw new JqError("No more inputs");
          }
          return next;
        });
    table.generator(
        "inputs/0",
        use -> {
          for (JqValue next = surroundings.nextInput();
              next != null;
              next = surroundings.nextInput()) {
            watchdog.check();
            use.emit(next);
          }
        });
    table.add(
        "input_filename",
        _ -> {
          String name = surroundings.inputName();
          return name == null ? JqNull.NULL : JqString.of(name);
        });
    table.generator(
        "stderr/0",
        use -> {
          surroundings.tell(JqWriter.toText(use.in()));
          use.emit(use.in());
        });
    table.add(
        "_halt",
        (_, status) -> {
          throw new Halt((int) status.requireNumber());
        });
    table.add(
        "builtins",
        _ ->
            JqArray.of(
                signatures().stream()
                    .filter(each -> !each.startsWith("@"))
                    .map(JqString::of)
                    .toList()));
  }

  /** Every {@code name/arity} that is meant for programs, in order. */
  public synchronized List<String> signatures() {
    while (groupsLoaded < GROUPS) {
      loadGroup();
    }
    Set<String> all = new TreeSet<>(DEFINITIONS.keySet());
    all.addAll(table.functions.keySet());
    return all.stream().filter(each -> !each.startsWith("_")).toList();
  }

  @Override
  public @Nullable Expression variable(String name) {
    if (!name.equals("ENV") || variables.containsKey(name)) {
      return variables.get(name);
    }
    JqObject.Builder environment = new JqObject.Builder();
    surroundings.environment().forEach((key, value) -> environment.put(key, JqString.of(value)));
    return new Constant(environment.build());
  }

  @Override
  public Watchdog watchdog() {
    return watchdog;
  }

  /** Whether the program has named a builtin that must see the records one after another. */
  public boolean isOrdered() {
    return !Collections.disjoint(named, ORDERED);
  }

  /** Whether the program has named {@code input} or {@code inputs}. */
  public boolean readsInputs() {
    return named.contains("input") || named.contains("inputs");
  }

  public boolean asksForFileName() {
    return named.contains("input_filename");
  }
}
