package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import jless.jq.node.JqError;
import jless.jq.node.NodeWriter;
import jless.jq.node.Nodes;
import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Output;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.misc.PathUtils;
import net.thisptr.jackson.jq.path.RootPath;

/**
 * Makes a changed copy of a value. A container is copied once, however many of its children are
 * set, so that changing every element of an array takes linear time. A path is an array of steps.
 */
public final class Editor {
  /** The copies that nothing else refers to, and that may therefore be changed in place. */
  private Set<JsonNode> owned = identitySet();

  private final Watchdog watchdog;
  private JsonNode root;

  public Editor(JsonNode root, Watchdog watchdog) {
    this.root = root;
    this.watchdog = watchdog;
  }

  private static Set<JsonNode> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>(4));
  }

  /** Visits the path of each output of an expression. */
  public static void forEachPath(Expression target, Scope scope, JsonNode in, Output visitor)
      throws JsonQueryException {
    target.apply(
        scope,
        in,
        RootPath.getInstance(),
        (value, path) -> {
          if (path == null) {
            throw new JqError(
                "Invalid path expression with result " + NodeWriter.clipped(value, 30));
          }
          ArrayNode steps = Nodes.array();
          path.toJsonNode(steps);
          visitor.emit(steps);
        },
        true);
  }

  public JsonNode result() {
    return root;
  }

  JsonNode get(JsonNode steps) throws JsonQueryException {
    List<JsonNode> found = new ArrayList<>(1);
    PathUtils.toPath(steps).get(root, null, (value, _) -> found.add(value), false);
    boolean slice = !steps.isEmpty() && steps.get(steps.size() - 1).isObject();
    if (slice || owned.contains(found.getFirst())) {
      owned = identitySet(); // The caller may put what it gets in several places.
    }
    return found.getFirst();
  }

  public void set(JsonNode steps, JsonNode value) throws JsonQueryException {
    root = set(root, checked(steps), 0, value);
  }

  private JsonNode set(JsonNode node, JsonNode steps, int depth, JsonNode value)
      throws JsonQueryException {
    if (depth == steps.size()) {
      return value;
    }
    JsonNode step = steps.get(depth);
    if (step.isTextual() && (node.isObject() || node.isNull())) {
      ObjectNode object = owned.contains(node) ? (ObjectNode) node : copyOfObject(node);
      owned.add(object);
      return object.set(
          step.textValue(),
          set(Nodes.orNull(object.get(step.textValue())), steps, depth + 1, value));
    }
    if (step.isNumber() && (node.isArray() || node.isNull())) {
      ArrayNode array = owned.contains(node) ? (ArrayNode) node : copyOfArray(node);
      owned.add(array);
      int index = step.intValue() + (step.intValue() < 0 ? array.size() : 0);
      if (index < 0) {
        throw new JqError("Out of bounds negative array index");
      }
      while (array.size() <= index) {
        watchdog.check();
        array.addNull();
      }
      array.set(index, set(array.get(index), steps, depth + 1, value));
      return array;
    }
    if (!step.isObject()) {
      throw JqError.cannotIndex(node, step);
    }
    return PathUtils.toPath(Nodes.array().add(step))
        .mutate(node, slice -> set(slice, steps, depth + 1, value));
  }

  private static ObjectNode copyOfObject(JsonNode node) {
    return node instanceof ObjectNode object ? Nodes.object().setAll(object) : Nodes.object();
  }

  private static ArrayNode copyOfArray(JsonNode node) throws JqError {
    return node.isArray() ? Nodes.array(Nodes.toList(node)) : Nodes.array();
  }

  private static JsonNode checked(JsonNode steps) throws JqError {
    if (!steps.isArray()) {
      throw new JqError("Path must be specified as an array");
    }
    return steps;
  }

  /** A copy of a value without what some paths lead to. Indices are those before any deletion. */
  public static JsonNode without(JsonNode value, List<JsonNode> paths) throws JsonQueryException {
    List<List<JsonNode>> all = new ArrayList<>();
    for (JsonNode steps : paths) {
      all.add(Nodes.toList(checked(steps)));
    }
    return Nodes.orNull(Deletion.apply(value, all));
  }
}
