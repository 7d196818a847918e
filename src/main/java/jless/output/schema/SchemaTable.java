package jless.output.schema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import jless.format.Glyphs;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.JsonPath;
import jless.json.JsonString;
import jless.json.Step;

/**
 * A {@link Schema} as an indented table: each path's last step, types, presence, count and
 * examples. The members of an object that is used as a map are folded into one row.
 */
public final class SchemaTable {
  private static final int WIDEST_COLUMN = 48;
  private static final int MOST_EXAMPLES = 3;

  /** A map of containers has at least this many keys, and one of scalars five times as many. */
  private static final int FEWEST_MAP_KEYS = 20;

  private final boolean foldsMaps;
  private final List<List<String>> rows = new ArrayList<>();

  private SchemaTable(boolean foldsMaps) {
    this.foldsMaps = foldsMaps;
  }

  public static void write(Schema schema, boolean collapse, Consumer<String> lines) {
    SchemaTable table = new SchemaTable(collapse);
    if (schema.root().count() > 0) {
      table.add(List.of(schema.root()), ".", 0, 1);
    }
    int[] widths = new int[4];
    for (List<String> row : table.rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], Math.min(WIDEST_COLUMN, width(row.get(i)))));
    }
    for (List<String> row : table.rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - width(row.get(i))));
        line.append(i < 2 ? row.get(i) + padding : padding + row.get(i)).append("  ");
      }
      lines.accept(line.append(row.getLast()).toString().stripTrailing());
    }
  }

  private static int width(String text) {
    return Glyphs.width(Glyphs.of(text));
  }

  /** Adds the rows for some nodes as if they were one, as those under a folded map are. */
  private void add(List<SchemaNode> nodes, String step, int depth, double presence) {
    SchemaNode sum = new SchemaNode();
    Map<String, List<SchemaNode>> members = new LinkedHashMap<>();
    for (SchemaNode node : nodes) {
      Arrays.setAll(sum.counts, kind -> sum.counts[kind] + node.counts[kind]);
      node.members
          .toMap()
          .forEach(
              (key, member) -> members.computeIfAbsent(key, _ -> new ArrayList<>()).add(member));
    }
    rows.add(
        List.of(
            "  ".repeat(depth) + step,
            String.join(" | ", sum.types().keySet()),
            SchemaReports.percent(presence),
            Numbers.grouped(sum.count()),
            examples(nodes)));
    List<SchemaNode> all = members.values().stream().flatMap(List::stream).toList();
    if (foldsMaps && isMap(members.size(), all, sum.objects())) {
      add(all, ".* (" + Numbers.counted(members.size(), "key") + ")", depth + 1, 1);
    } else {
      members.forEach(
          (key, same) ->
              add(
                  same,
                  JsonPath.write(new Step.Key(key), JsonPath.Notation.JQ),
                  depth + 1,
                  Math.min(1, (double) count(same) / sum.objects())));
    }
    int elements = nodes.stream().mapToInt(node -> node.elements.size()).max().orElse(0);
    for (int index : IntStream.range(0, elements).toArray()) {
      add(
          nodes.stream()
              .filter(node -> index < node.elements.size())
              .map(node -> node.elements.get(index))
              .toList(),
          foldsMaps ? "[*]" : "[" + index + "]",
          depth + 1,
          1);
    }
  }

  private static long count(List<SchemaNode> nodes) {
    return nodes.stream().mapToLong(SchemaNode::count).sum();
  }

  private static String examples(List<SchemaNode> nodes) {
    int most = nodes.size() == 1 ? Integer.MAX_VALUE - 1 : MOST_EXAMPLES;
    List<String> examples =
        nodes.stream()
            .flatMap(node -> node.examples.stream())
            .map(json -> JsonString.writeShown(Out.inMemory(), json, 0, json.length).toString())
            .distinct()
            .limit(most + 1L)
            .toList();
    boolean more = examples.size() > most || nodes.stream().anyMatch(node -> node.more);
    return String.join(", ", examples.subList(0, Math.min(most, examples.size())))
        + (more ? ", …" : "");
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
      member
          .members
          .toMap()
          .forEach((key, inner) -> innerKeys.merge(key, inner.count(), Long::sum));
    }
    Map.Entry<String, Long> usual = Collections.max(types.entrySet(), Map.Entry.comparingByValue());
    long values = count(members);
    boolean alike =
        usual.getKey().equals("object")
            ? 2 * innerKeys.values().stream().reduce(0L, Math::max) > values
            : keys >= 5 * FEWEST_MAP_KEYS && (objects == 1 || 2 * values < objects * keys);
    return alike && 10 * usual.getValue() >= 9 * values;
  }
}
