package jless.jq.value;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import jless.scan.page.Nesting;

/** Reads strict JSON, and {@code nan} as jq does, into values that threads may share. */
public final class JqReader {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Nesting.MAX_DEPTH)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /** A string, which is passed over, or jq's spellings of NaN. */
  private static final Pattern NAN =
      Pattern.compile("(\"(?:[^\"\\\\]++|\\\\.)*+\")|-?\\b(?:nan|NaN)\\b");

  private JqReader() {}

  /** The text's one value. */
  public static JqValue read(String text) {
    List<JqValue> values = readAll(text);
    if (values.size() != 1) {
      throw JqError.about(
          JqString.of(text),
          values.isEmpty() ? "holds no JSON value" : "holds more than one JSON value");
    }
    return values.getFirst();
  }

  public static List<JqValue> readAll(String text) {
    try (JsonParser parser = JSON.createParser(withJacksonsNan(text))) {
      List<JqValue> values = new ArrayList<>();
      while (parser.nextToken() != null) {
        values.add(read(parser));
      }
      return values;
    } catch (IOException e) {
      String place =
          e instanceof JsonProcessingException fault && fault.getLocation() != null
              ? " near line "
                  + fault.getLocation().getLineNr()
                  + ", column "
                  + fault.getLocation().getColumnNr()
              : "";
      throw JqError.about(JqString.of(text), "is not valid JSON" + place);
    }
  }

  private static String withJacksonsNan(String text) {
    if (!text.contains("nan") && !text.contains("-NaN")) {
      return text;
    }
    return NAN.matcher(text).replaceAll(found -> found.group(1) != null ? "$1" : "NaN");
  }

  private static JqValue read(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        JqObject.Builder object = new JqObject.Builder();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          parser.nextToken();
          object.put(key, read(parser));
        }
        yield object.build();
      }
      case START_ARRAY -> {
        List<JqValue> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          elements.add(read(parser));
        }
        yield JqArray.of(elements);
      }
      case VALUE_STRING -> JqString.of(JqString.wellFormed(parser.getText()));
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          parser.isNaN() && !parser.getText().matches(".*[0-9]")
              ? JqNumber.of(parser.getDoubleValue())
              : JqNumber.spelled(parser.getText());
      case VALUE_TRUE, VALUE_FALSE -> JqBoolean.of(parser.getBooleanValue());
      default -> JqNull.NULL;
    };
  }
}
