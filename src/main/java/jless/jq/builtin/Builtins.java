package jless.jq.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import jless.jq.eval.Constant;
import jless.jq.eval.Define;
import jless.jq.node.JqError;
import jless.jq.node.Nodes;
import jless.jq.node.Watchdog;
import jless.jq.syntax.Globals;
import jless.jq.syntax.Parser;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.Scope;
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
  private static final int GROUPS = 6;

  private final BuiltinTable table = new BuiltinTable();
  private final Map<String, Expression> variables;
  private final Surroundings surroundings;
  private final Watchdog watchdog;
  private int groupsLoaded;
  private boolean ordered;
  private boolean readsInputs;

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
  public @Nullable Function function(String name, int arity) {
    ordered |= ORDERED.contains(name);
    readsInputs |= name.equals("input") || name.equals("inputs");
    String signature = name + "/" + arity;
    if (!table.functions.containsKey(signature) && DEFINITIONS.containsKey(signature)) {
      Define definition = (Define) Parser.parse(DEFINITIONS.get(signature), this);
      table.functions.put(
          signature, definition.addTo(Scope.newEmptyScope()).getFunction(name, arity));
    }
    while (!table.functions.containsKey(signature) && groupsLoaded < GROUPS) {
      loadGroup();
    }
    return table.functions.get(signature);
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
      default -> Dates.addTo(table);
    }
  }

  private void addSurroundings() {
    table.add(
        "input",
        _ -> {
          JsonNode next = surroundings.nextInput();
          if (next == null) {
            throw new JqError("No more inputs");
          }
          return next;
        });
    table.generator(
        "inputs/0",
        use -> {
          for (JsonNode next = surroundings.nextInput();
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
          return name == null ? Nodes.NULL : Nodes.text(name);
        });
    table.generator(
        "stderr/0",
        use -> {
          surroundings.tell(Nodes.toText(use.in()));
          use.pass();
        });
    table.add(
        "_halt",
        (_, status) -> {
          throw new Halt((int) Nodes.requireNumber(status));
        });
    table.add(
        "builtins",
        _ ->
            Nodes.array()
                .addAll(
                    signatures().stream()
                        .filter(each -> !each.startsWith("@"))
                        .map(Nodes::text)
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
    ObjectNode environment = Nodes.object();
    surroundings.environment().forEach(environment::put);
    return new Constant(environment);
  }

  @Override
  public Watchdog watchdog() {
    return watchdog;
  }

  /** Whether the program has named a builtin that must see the records one after another. */
  public boolean isOrdered() {
    return ordered;
  }

  /** Whether the program has named {@code input} or {@code inputs}. */
  public boolean readsInputs() {
    return readsInputs;
  }
}
