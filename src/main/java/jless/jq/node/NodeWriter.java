package jless.jq.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;

/** Hands nodes to a {@link JsonWriter}. */
public final class NodeWriter {
  /** What becomes of the objects and arrays that a program passes on from the input. */
  public enum Form {
    /** They are copied with their tokens as written, which needs no nodes. */
    AS_WRITTEN,
    /** Their escapes are respelled and repeated keys dropped, as in any other value. */
    NORMAL,
    /** The same, and every object's keys are sorted. */
    SORTED
  }

  private final JsonWriter json;
  private final Form form;

  public NodeWriter(JsonWriter json, Form form) {
    this.json = json;
    this.form = form;
  }

  /** What {@code tojson} gives. */
  public static String toJson(JsonNode node) {
    return node.isNumber()
        ? JqNumber.token(node)
        : JsonWriter.toString(json -> new NodeWriter(json, Form.NORMAL).write(node));
  }

  /** The start of a node's JSON. */
  public static String clipped(JsonNode node, int bytes) {
    Out out = Out.inMemory();
    NodeWriter writer = new NodeWriter(new JsonWriter(out, Layout.MINIFIED), Form.AS_WRITTEN);
    return out.collect(bytes + 3L, _ -> writer.write(node))
        ? out.toString()
        : new String(out.array(), 0, Math.min(bytes, out.size()), UTF_8).replaceFirst("\uFFFD$", "")
            + "...";
  }

  public void write(JsonNode node) {
    Value view = form == Form.AS_WRITTEN ? Views.valueOf(node) : null;
    if (view != null) {
      json.write(view);
      return;
    }
    switch (node.getNodeType()) {
      case OBJECT -> {
        json.beginObject();
        for (Map.Entry<String, JsonNode> member : members(node)) {
          json.key(member.getKey());
          write(member.getValue());
        }
        json.end();
      }
      case ARRAY -> {
        json.beginArray();
        node.forEach(this::write);
        json.end();
      }
      case STRING -> json.string(node.textValue());
      case NUMBER -> json.token(JqNumber.token(node));
      default -> json.token(node.asText());
    }
  }

  private Iterable<Map.Entry<String, JsonNode>> members(JsonNode object) {
    return form != Form.SORTED
        ? object.properties()
        : object.properties().stream()
            .sorted(Map.Entry.comparingByKey(Order::compareCodePoints))
            .toList();
  }
}
