package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.jq.node.JqError;
import jless.jq.node.Nodes;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.misc.Range;
import org.jspecify.annotations.Nullable;

/** Deletes along many paths at once, and copies only the containers on the way. */
final class Deletion {
  private Deletion() {}

  /** What is left of a node; null if one of the paths is empty, and so deletes it all. */
  static @Nullable JsonNode apply(JsonNode node, List<List<JsonNode>> paths)
      throws JsonQueryException {
    if (paths.contains(List.<JsonNode>of())) {
      return null;
    }
    if (paths.isEmpty() || node.isNull()) {
      return node;
    }
    return node instanceof ObjectNode object ? inObject(object, paths) : inArray(node, paths);
  }

  private static JsonNode inObject(ObjectNode object, List<List<JsonNode>> paths)
      throws JsonQueryException {
    Map<String, List<List<JsonNode>>> byKey = new HashMap<>();
    for (List<JsonNode> path : paths) {
      if (!path.getFirst().isTextual()) {
        throw JqError.cannotIndex(object, path.getFirst());
      }
      byKey.computeIfAbsent(path.getFirst().textValue(), _ -> new ArrayList<>()).add(rest(path));
    }
    ObjectNode copy = Nodes.object();
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      JsonNode left = apply(member.getValue(), byKey.getOrDefault(member.getKey(), List.of()));
      if (left != null) {
        copy.set(member.getKey(), left);
      }
    }
    return copy;
  }

  private static JsonNode inArray(JsonNode array, List<List<JsonNode>> paths)
      throws JsonQueryException {
    Map<Long, List<List<JsonNode>>> byIndex = new HashMap<>();
    for (List<JsonNode> path : paths) {
      if (!array.isArray()) {
        throw JqError.cannotIndex(array, path.getFirst());
      }
      sort(path, 0, array.size(), byIndex);
    }
    ArrayNode copy = Nodes.array();
    long index = 0;
    for (JsonNode element : array) {
      JsonNode left = apply(element, byIndex.getOrDefault(index++, List.of()));
      if (left != null) {
        copy.add(left);
      }
    }
    return copy;
  }

  /** Files a path that starts in a slice of an array under the indices that it concerns. */
  private static void sort(
      List<JsonNode> path, long start, long end, Map<Long, List<List<JsonNode>>> byIndex)
      throws JqError {
    if (path.isEmpty()) {
      for (long index = start; index < end; index++) {
        byIndex.computeIfAbsent(index, _ -> new ArrayList<>()).add(path);
      }
      return;
    }
    JsonNode step = path.getFirst();
    if (step.isNumber()) {
      long index = step.longValue() + (step.longValue() < 0 ? end : start);
      if (index >= start && index < end) {
        byIndex.computeIfAbsent(index, _ -> new ArrayList<>()).add(rest(path));
      }
    } else if (step.isObject()) {
      Range slice = Range.resolve(bound(step, "start"), bound(step, "end"), end - start);
      sort(rest(path), start + slice.start, start + slice.end, byIndex);
    } else {
      throw JqError.cannotIndex(Nodes.array(), step);
    }
  }

  private static JsonNode bound(JsonNode slice, String name) {
    return slice.path(name).isNumber() ? slice.path(name) : Nodes.NULL;
  }

  private static List<JsonNode> rest(List<JsonNode> path) {
    return path.subList(1, path.size());
  }
}
