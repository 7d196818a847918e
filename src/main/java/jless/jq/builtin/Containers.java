package jless.jq.builtin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import jless.jq.eval.Editor;
import jless.jq.eval.Operator;
import jless.jq.node.JqError;
import jless.jq.node.Nodes;
import jless.jq.node.Order;
import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.functions.ContainsFunction;
import net.thisptr.jackson.jq.internal.functions.GetPathFunction;
import net.thisptr.jackson.jq.internal.functions.HasFunction;
import net.thisptr.jackson.jq.internal.functions.IndicesFunction;
import net.thisptr.jackson.jq.internal.functions.KeysFunction;
import net.thisptr.jackson.jq.internal.functions.KeysUnsortedFunction;
import net.thisptr.jackson.jq.internal.functions.ToEntriesFunction;

/** Builtins for arrays, objects and paths. */
final class Containers {
  /** An element and what it is sorted by. */
  private record Keyed(JsonNode key, JsonNode element) {}

  private Containers() {}

  static void addTo(BuiltinTable table, Watchdog watchdog) {
    table.library("keys/0", new KeysFunction());
    table.library("keys_unsorted/0", new KeysUnsortedFunction());
    table.library("has/1", new HasFunction());
    table.library("contains/1", new ContainsFunction());
    table.library("to_entries/0", new ToEntriesFunction());
    table.library("getpath/1", new GetPathFunction());
    table.library("_indices/1", new IndicesFunction());
    table.generator(
        "path/1",
        use -> Editor.forEachPath(use.arguments().getFirst(), use.scope(), use.in(), use::emit));
    table.add(
        "setpath",
        (in, steps, value) -> {
          Editor editor = new Editor(in, watchdog);
          editor.set(steps, value);
          return editor.result();
        });
    table.add("delpaths", (in, paths) -> Editor.without(in, Nodes.toList(paths)));
    table.add("_reverse", in -> Nodes.array().addAll(Nodes.toList(in).reversed()));
    table.generator(
        "add/1",
        use -> {
          Sum sum = new Sum(watchdog);
          use.each(0, sum::add);
          use.emit(sum.result());
        });
    table.generator(
        "sort_by/1",
        use ->
            use.emit(
                Nodes.array().addAll(sorted(use, watchdog).stream().map(Keyed::element).toList())));
    table.generator("group_by/1", use -> use.emit(groups(sorted(use, watchdog))));
    table.generator(
        "unique_by/1",
        use -> {
          Map<JsonNode, JsonNode> first = new TreeMap<>(Order.INSTANCE);
          forEachKeyed(use, each -> first.putIfAbsent(each.key(), each.element()));
          use.emit(Nodes.array().addAll(first.values()));
        });
    table.generator("min_by/1", use -> use.emit(extreme(use, order -> order < 0)));
    table.generator("max_by/1", use -> use.emit(extreme(use, order -> order >= 0)));
  }

  private static void forEachKeyed(Application use, Consumer<Keyed> action)
      throws JsonQueryException {
    if (!use.in().isArray()) {
      throw JqError.about(use.in(), "cannot be sorted, as it is not an array");
    }
    for (JsonNode element : use.in()) {
      action.accept(new Keyed(Nodes.array(use.all(0, element)), element));
    }
  }

  private static List<Keyed> sorted(Application use, Watchdog watchdog) throws JsonQueryException {
    List<Keyed> all = new ArrayList<>();
    forEachKeyed(use, all::add);
    all.sort(
        (a, b) -> {
          watchdog.check();
          return Order.INSTANCE.compare(a.key(), b.key());
        });
    return all;
  }

  private static JsonNode groups(List<Keyed> sorted) {
    ArrayNode groups = Nodes.array();
    ArrayNode group = groups;
    for (int i = 0; i < sorted.size(); i++) {
      if (i == 0 || Order.INSTANCE.compare(sorted.get(i - 1).key(), sorted.get(i).key()) != 0) {
        group = groups.addArray();
      }
      group.add(sorted.get(i).element());
    }
    return groups;
  }

  private static JsonNode extreme(Application use, IntPredicate beats) throws JsonQueryException {
    List<Keyed> best = new ArrayList<>(1);
    forEachKeyed(
        use,
        each -> {
          if (best.isEmpty()
              || beats.test(Order.INSTANCE.compare(each.key(), best.getFirst().key()))) {
            best.clear();
            best.add(each);
          }
        });
    return best.isEmpty() ? Nodes.NULL : best.getFirst().element();
  }

  /** Adds values up as + does, but without copying the sum so far each time. */
  private static final class Sum {
    private final Watchdog watchdog;
    private final StringBuilder text = new StringBuilder();
    private JsonNode sum = Nodes.NULL;

    Sum(Watchdog watchdog) {
      this.watchdog = watchdog;
    }

    void add(JsonNode value) throws JsonQueryException {
      if (sum.isNull()) {
        sum = value.isArray() ? Nodes.array() : value.isObject() ? Nodes.object() : value;
        if (value.isValueNode() && !value.isTextual()) {
          return;
        }
      }
      if (sum instanceof ArrayNode array && value instanceof ArrayNode more) {
        array.addAll(more);
      } else if (sum instanceof ObjectNode object && value instanceof ObjectNode more) {
        object.setAll(more);
      } else if (sum.isTextual() && value.isTextual()) {
        text.append(value.textValue());
      } else if (!value.isNull()) {
        sum = Operator.ADD.apply(result(), value, watchdog);
      }
    }

    JsonNode result() {
      return sum.isTextual() ? Nodes.text(text.toString()) : sum;
    }
  }
}
