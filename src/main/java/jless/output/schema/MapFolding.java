package jless.output.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Folds the members of each object that is used as a map into one path. */
final class MapFolding {
  /** A map of containers has at least this many keys, and one of scalars five times as many. */
  private static final int FEWEST_MAP_KEYS = 20;

  /**
   * When an object with too many keys is folded, a key stays if it has a thousandth of the bytes.
   */
  private static final int LEAST_KEPT_SHARE = 1000;

  private final int mostExamples;
  private final int mostKeys;

  /**
   * An object with more than {@code mostKeys} distinct keys is folded even if it is no map, except
   * for the members that take many of its bytes.
   */
  MapFolding(int mostExamples, int mostKeys) {
    this.mostExamples = mostExamples;
    this.mostKeys = mostKeys;
  }

  /**
   * A node with the maps at and below it folded. It is not changed, and is itself the result if it
   * has none.
   */
  SchemaNode fold(SchemaNode node) {
    return hasMap(node) ? merge(List.of(node)) : node;
  }

  private boolean hasMap(SchemaNode node) {
    int keys = node.members.size();
    List<SchemaNode> children = node.children();
    if (keys >= FEWEST_MAP_KEYS
        && (keys > mostKeys
            || isMap(
                keys,
                children.subList(node.elements.size(), node.elements.size() + keys),
                node.objects()))) {
      return true;
    }
    for (SchemaNode child : children) {
      if (hasMap(child)) {
        return true;
      }
    }
    return false;
  }

  private SchemaNode fold(List<SchemaNode> nodes) {
    return nodes.size() == 1 ? fold(nodes.getFirst()) : merge(nodes);
  }

  /** One node that stands for several, as those under a map do. */
  private SchemaNode merge(List<SchemaNode> nodes) {
    SchemaNode sum = new SchemaNode();
    Map<String, List<SchemaNode>> members = new LinkedHashMap<>();
    List<List<SchemaNode>> elements = new ArrayList<>();

    for (SchemaNode node : nodes) {
      sum.addAll(node, mostExamples);
      node.members.forEach(
          (key, member) -> members.computeIfAbsent(key, _ -> new ArrayList<>()).add(member));
      for (int index = 0; index < node.elements.size(); index++) {
        if (index == elements.size()) {
          elements.add(new ArrayList<>());
        }
        elements.get(index).add(node.elements.get(index));
      }
    }
    sum.sealed = nodes.stream().anyMatch(node -> node.sealed);
    if (sum.sealed) {
      return sum;
    }
    addMembers(sum, members, nodes.stream().filter(node -> node.anyMember != null).toList());
    elements.forEach(same -> sum.elements.add(fold(same)));
    return sum;
  }

  /** {@code folded} are those of the nodes that have been folded before. */
  private void addMembers(
      SchemaNode sum, Map<String, List<SchemaNode>> members, List<SchemaNode> folded) {
    List<SchemaNode> all = members.values().stream().flatMap(List::stream).toList();
    boolean isMap = isMap(members.size(), all, sum.objects());
    long leastBytes = members.size() > mostKeys ? Math.max(1, bytesOf(all) / LEAST_KEPT_SHARE) : 0;
    List<SchemaNode> others = new ArrayList<>();
    folded.forEach(node -> others.add(requireNonNull(node.anyMember)));
    members.forEach(
        (key, same) -> {
          // A key that an earlier fold may have taken in can no longer be told apart.
          boolean stays =
              folded.isEmpty()
                  ? !isMap && bytesOf(same) >= leastBytes
                  : folded.stream().allMatch(node -> node.members.get(key) != null);
          if (stays) {
            sum.members.put(key, fold(same));
          } else {
            others.addAll(same);
          }
        });
    if (!others.isEmpty()) {
      sum.anyMember = fold(others);
      sum.foldedKeys = members.size();
    }
  }

  private static long bytesOf(List<SchemaNode> nodes) {
    return nodes.stream().mapToLong(node -> node.bytes).sum();
  }

  /**
   * Whether many members have one shape: nine in ten values are of one type, and if that is object
   * most have a key in common. Records with many columns of scalars are no map, as they repeat
   * them.
   */
  private static boolean isMap(int keys, List<SchemaNode> members, long objects) {
    if (keys < FEWEST_MAP_KEYS) {
      return false;
    }
    Map<String, Long> types = new HashMap<>();
    Map<String, Long> innerKeys = new HashMap<>();
    for (SchemaNode member : members) {
      member.types().forEach((type, count) -> types.merge(type, count, Long::sum));
      member.members.forEach((key, inner) -> innerKeys.merge(key, inner.count(), Long::sum));
    }
    Map.Entry<String, Long> usual = Collections.max(types.entrySet(), Map.Entry.comparingByValue());
    long values = members.stream().mapToLong(SchemaNode::count).sum();
    boolean alike =
        usual.getKey().equals("object")
            ? 2 * innerKeys.values().stream().reduce(0L, Math::max) > values
            : keys >= 5 * FEWEST_MAP_KEYS && (objects == 1 || 2 * values < objects * keys);
    return alike && 10 * usual.getValue() >= 9 * values;
  }
}
