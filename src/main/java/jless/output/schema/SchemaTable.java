package jless.output.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import jless.format.AlignedRows;
import jless.format.Numbers;
import jless.json.JsonPath;
import jless.json.JsonString;
import jless.json.Step;

/**
 * A {@link Schema} as an indented table: each path's last step, types, presence, count and
 * examples. The members of an object that is used as a map are folded into one row.
 */
public final class SchemaTable {
  private final boolean collapsed;
  private final List<List<String>> rows = new ArrayList<>();

  private SchemaTable(boolean collapsed) {
    this.collapsed = collapsed;
  }

  public static void write(Schema schema, boolean collapse, Consumer<String> lines) {
    SchemaTable table = new SchemaTable(collapse);
    if (schema.root().count() > 0) {
      table.add(collapse ? schema.withMapsFolded() : schema.root(), ".", 0, 1);
    }
    AlignedRows.write(table.rows, column -> column == 2 || column == 3, lines);
  }

  private void add(SchemaNode node, String step, int depth, double presence) {
    rows.add(
        List.of(
            "  ".repeat(depth) + step,
            String.join(" | ", node.types().keySet()),
            SchemaReports.percent(presence),
            Numbers.grouped(node.count()),
            examples(node)));
    if (node.anyMember != null) {
      add(node.anyMember, ".* (" + Numbers.counted(node.foldedKeys, "key") + ")", depth + 1, 1);
    }
    for (Map.Entry<String, SchemaNode> member : node.members.toMap().entrySet()) {
      String key = JsonPath.write(new Step.Key(member.getKey()), JsonPath.Notation.JQ);
      add(
          member.getValue(),
          key,
          depth + 1,
          Math.min(1, (double) member.getValue().count() / node.objects()));
    }
    for (int index = 0; index < node.elements.size(); index++) {
      add(node.elements.get(index), collapsed ? "[*]" : "[" + index + "]", depth + 1, 1);
    }
  }

  private static String examples(SchemaNode node) {
    return node.examples.stream()
        .map(json -> JsonString.shown(new String(json, UTF_8)))
        .collect(Collectors.joining(", ", "", node.more ? ", …" : ""));
  }
}
