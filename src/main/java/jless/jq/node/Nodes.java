package jless.jq.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import net.thisptr.jackson.jq.internal.misc.JsonNodeUtils;
import org.jspecify.annotations.Nullable;

/** Makes nodes, and reads them as the type that a builtin needs. */
public final class Nodes {
  public static final JsonNode NULL = NullNode.getInstance();

  private Nodes() {}

  public static JsonNode text(String text) {
    return new TextNode(text);
  }

  public static JsonNode number(double value) {
    return new JqNumber(value);
  }

  public static JsonNode bool(boolean value) {
    return BooleanNode.valueOf(value);
  }

  public static ArrayNode array() {
    return new ArrayNode(JsonNodeFactory.instance);
  }

  /** An array that takes the list for its own. */
  public static ArrayNode array(List<JsonNode> elements) {
    return new ArrayNode(JsonNodeFactory.instance, elements);
  }

  public static ObjectNode object() {
    return new ObjectNode(JsonNodeFactory.instance);
  }

  public static JsonNode orNull(@Nullable JsonNode node) {
    return node == null ? NULL : node;
  }

  public static boolean isTrue(JsonNode node) {
    return JsonNodeUtils.asBoolean(node);
  }

  public static String type(JsonNode node) {
    return JsonNodeUtils.typeOf(node);
  }

  /** What {@code tostring} gives. */
  public static String toText(JsonNode node) {
    return node.isTextual() ? node.textValue() : NodeWriter.toJson(node);
  }

  public static String requireText(JsonNode node) throws JqError {
    if (!node.isTextual()) {
      throw JqError.about(node, "is not a string");
    }
    return node.textValue();
  }

  public static double requireNumber(JsonNode node) throws JqError {
    if (!node.isNumber()) {
      throw JqError.about(node, "is not a number");
    }
    return node.doubleValue();
  }

  /** The values in an array or an object. */
  public static Iterable<JsonNode> children(JsonNode node) throws JqError {
    if (!node.isContainerNode()) {
      throw new JqError("Cannot iterate over " + JqError.describe(node));
    }
    return node;
  }

  /** The values in an array or an object, in a new list. */
  public static List<JsonNode> toList(JsonNode node) throws JqError {
    List<JsonNode> list = new ArrayList<>();
    children(node).forEach(list::add);
    return list;
  }
}
