package jless.output.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import jless.format.Numbers;
import jless.json.JsonString;
import jless.json.JsonWriter;
import jless.output.schema.Schema.Entry;
import org.jspecify.annotations.Nullable;

/** The ways to show a {@link Schema}. */
public final class SchemaReports {

  private SchemaReports() {}

  /** Never rounds to all or to nothing. */
  static String percent(double share) {
    return share < 0.01 ? "<1%" : (share < 1 ? Math.min(99, Math.round(100 * share)) : 100) + "%";
  }

  /** One path as a JSON object. */
  public static String json(Entry entry, @Nullable String file) {
    return JsonWriter.toString(
        json -> {
          json.beginObject();
          if (file != null) {
            json.key("file").string(file);
          }
          json.key("path").string(entry.path()).key("types").beginObject();
          entry.types().forEach((type, count) -> json.key(type).token(count.toString()));
          json.end().key("count").token(Long.toString(entry.count()));
          json.key("presence")
              .token(Double.toString(entry.presence()))
              .key("examples")
              .beginArray();
          entry.examples().forEach(json::token);
          json.end().end();
        });
  }

  /** JSON in the form of the data, with sorted keys and the names of types for values. */
  public static String merged(Schema schema) {
    return JsonWriter.toString(json -> mirror(schema.root(), false, json));
  }

  /** As {@link #merged}, with the keys in their own order, their presence, and examples. */
  public static String annotated(Schema schema) {
    return JsonWriter.toString(json -> mirror(schema.root(), true, json));
  }

  private static void mirror(SchemaNode node, boolean annotated, JsonWriter json) {
    boolean choice = alternatives(node) > 1;
    if (choice) {
      json.beginObject().key("anyOf").beginArray();
    }
    writeAlternatives(node, annotated, json);
    if (choice) {
      json.end().end();
    }
  }

  private static long alternatives(SchemaNode node) {
    return node.types().keySet().stream()
        .map(type -> isContainer(type) ? type : "")
        .distinct()
        .count();
  }

  private static boolean isContainer(String type) {
    return type.equals("object") || type.equals("array");
  }

  private static void writeAlternatives(SchemaNode node, boolean annotated, JsonWriter json) {
    Set<String> types = new TreeSet<>(node.types().keySet());
    if (types.remove("object")) {
      json.beginObject();
      Map<String, SchemaNode> members = node.members.toMap();
      for (Map.Entry<String, SchemaNode> member :
          (annotated ? members : new TreeMap<>(members)).entrySet()) {
        double presence = (double) member.getValue().count() / node.objects();
        json.key(
            member.getKey() + (annotated && presence < 1 ? " (" + percent(presence) + ")" : ""));
        mirror(member.getValue(), annotated, json);
      }
      json.end();
    }
    if (types.remove("array")) {
      json.beginArray();
      for (SchemaNode element : node.elements) {
        writeAlternatives(element, annotated, json);
      }
      json.end();
    }
    if (!types.isEmpty()) {
      String count = " ×" + Numbers.grouped(node.count()) + ": ";
      String examples =
          count
              + node.examples.stream()
                  .map(SchemaReports::textOf)
                  .collect(Collectors.joining(", ", "", node.more ? ", …" : ""));
      json.string(String.join("|", types) + (annotated ? examples : ""));
    }
  }

  private static String textOf(byte[] token) {
    return token[0] == '"'
        ? JsonString.decode(token, 1, token.length - 1)
        : new String(token, UTF_8);
  }
}
