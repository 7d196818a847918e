package jless.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import jless.document.JsonString;
import jless.format.Glyphs;
import jless.format.Numbers;
import jless.query.Schema.Entry;
import org.jspecify.annotations.Nullable;

/** The ways to show a {@link Schema}. */
public final class SchemaReports {
  private static final int WIDEST_COLUMN = 48;

  private SchemaReports() {}

  /** An indented table: each path's last step, types, presence, count and examples. */
  public static void table(Schema schema, Consumer<String> lines) {
    List<List<String>> rows = new ArrayList<>();
    schema.forEach(
        entry ->
            rows.add(
                List.of(
                    "  ".repeat(entry.depth()) + entry.step(),
                    String.join(" | ", entry.types().keySet()),
                    percent(entry.presence()),
                    Numbers.grouped(entry.count()),
                    String.join(", ", entry.examples()))));
    int[] widths = new int[4];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], Math.min(WIDEST_COLUMN, width(row.get(i)))));
    }
    for (List<String> row : rows) {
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

  /** Never rounds to all or to nothing. */
  private static String percent(double share) {
    return share < 0.01 ? "<1%" : (share < 1 ? Math.min(99, Math.round(100 * share)) : 100) + "%";
  }

  /** One path as a JSON object. */
  public static String json(Entry entry, @Nullable String file) {
    return JsonText.of(
        json -> {
          json.writeStartObject();
          if (file != null) {
            json.writeStringField("file", file);
          }
          json.writeStringField("path", entry.path());
          json.writeObjectFieldStart("types");
          for (Map.Entry<String, Long> type : entry.types().entrySet()) {
            json.writeNumberField(type.getKey(), type.getValue());
          }
          json.writeEndObject();
          json.writeNumberField("count", entry.count());
          json.writeNumberField("presence", entry.presence());
          json.writeArrayFieldStart("examples");
          for (String example : entry.examples()) {
            json.writeRawValue(example);
          }
          json.writeEndArray();
          json.writeEndObject();
        });
  }

  /** JSON in the form of the data, with sorted keys and the names of types for values. */
  public static String merged(Schema schema) {
    return JsonText.of(json -> mirror(schema.root(), false, json));
  }

  /** As {@link #merged}, with the keys in their own order, their presence, and examples. */
  public static String annotated(Schema schema) {
    return JsonText.of(json -> mirror(schema.root(), true, json));
  }

  private static void mirror(Shape shape, boolean annotated, JsonGenerator json)
      throws IOException {
    boolean choice = alternatives(shape) > 1;
    if (choice) {
      json.writeStartObject();
      json.writeArrayFieldStart("anyOf");
    }
    writeAlternatives(shape, annotated, json);
    if (choice) {
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static long alternatives(Shape shape) {
    return shape.types().keySet().stream()
        .map(type -> isContainer(type) ? type : "")
        .distinct()
        .count();
  }

  private static boolean isContainer(String type) {
    return type.equals("object") || type.equals("array");
  }

  private static void writeAlternatives(Shape shape, boolean annotated, JsonGenerator json)
      throws IOException {
    Set<String> types = new TreeSet<>(shape.types().keySet());
    if (types.remove("object")) {
      json.writeStartObject();
      Map<String, Shape> members = shape.members.toMap();
      for (Map.Entry<String, Shape> member :
          (annotated ? members : new TreeMap<>(members)).entrySet()) {
        double presence = (double) member.getValue().count() / shape.objects();
        json.writeFieldName(
            member.getKey() + (annotated && presence < 1 ? " (" + percent(presence) + ")" : ""));
        mirror(member.getValue(), annotated, json);
      }
      json.writeEndObject();
    }
    if (types.remove("array")) {
      json.writeStartArray();
      for (Shape element : shape.elements) {
        writeAlternatives(element, annotated, json);
      }
      json.writeEndArray();
    }
    if (!types.isEmpty()) {
      String examples =
          shape.examples.stream()
              .map(
                  bytes ->
                      bytes[0] == '"'
                          ? JsonString.decode(bytes, 1, bytes.length - 1)
                          : new String(bytes, UTF_8))
              .collect(Collectors.joining(", ", " ×" + Numbers.grouped(shape.count()) + ": ", ""));
      json.writeString(String.join("|", types) + (annotated ? examples : ""));
    }
  }
}
