package jless.jq.node;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;

/**
 * Reads strict JSON, for {@code fromjson} and {@code --argjson}, into nodes that threads may share.
 */
public final class NodeReader {
  private static final JsonFactory JSON = new JsonFactory();

  private NodeReader() {}

  /** The text's one value. */
  public static JsonNode read(String text) throws JqError {
    try (JsonParser parser = JSON.createParser(text)) {
      if (parser.nextToken() == null) {
        throw JqError.about(Nodes.text(text), "holds no JSON value");
      }
      JsonNode node = read(parser);
      if (parser.nextToken() != null) {
        throw JqError.about(Nodes.text(text), "holds more than one JSON value");
      }
      return node;
    } catch (JqError e) {
      throw e;
    } catch (IOException e) {
      String place =
          e instanceof JsonProcessingException fault && fault.getLocation() != null
              ? " near character " + Math.max(1, fault.getLocation().getCharOffset())
              : "";
      throw JqError.about(Nodes.text(text), "is not valid JSON" + place);
    }
  }

  private static JsonNode read(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        ObjectNode object = Nodes.object();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          parser.nextToken();
          object.set(key, read(parser));
        }
        yield object;
      }
      case START_ARRAY -> {
        ArrayNode array = Nodes.array();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(read(parser));
        }
        yield array;
      }
      case VALUE_STRING -> Nodes.text(Views.wellFormed(parser.getText()));
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> JqNumber.spelled(parser.getText());
      case VALUE_TRUE, VALUE_FALSE -> Nodes.bool(parser.getBooleanValue());
      default -> Nodes.NULL;
    };
  }
}
