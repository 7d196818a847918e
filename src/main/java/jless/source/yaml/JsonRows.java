package jless.source.yaml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import jless.source.yaml.YamlValue.Container;
import jless.source.yaml.YamlValue.Member;
import jless.source.yaml.YamlValue.Scalar;
import org.jspecify.annotations.Nullable;

/** Writes one document as JSON, and tells its output which line each row comes from. */
final class JsonRows implements AutoCloseable {
  /** The scanner's limit. */
  static final int MAX_DEPTH = 10_000;

  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();

  private final JsonGenerator json;
  private final @Nullable DocumentOutput out;

  JsonRows(DocumentOutput out) throws IOException {
    this.json = JSON.createGenerator(out);
    this.out = out;
  }

  private JsonRows(StringWriter text) throws IOException {
    this.json = JSON.createGenerator(text);
    this.out = null;
  }

  static String toJson(YamlValue value) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonRows rows = new JsonRows(text)) {
      rows.value(value);
    }
    return text.toString();
  }

  /** Starts the row of a value, with its key if it is in a mapping. */
  void row(@Nullable String key, long line) throws IOException {
    if (out != null) {
      out.rowStarts(json.getOutputBuffered(), line);
    }
    if (key != null) {
      json.writeFieldName(key);
    }
  }

  void open(boolean mapping) throws IOException {
    if (mapping) {
      json.writeStartObject();
    } else {
      json.writeStartArray();
    }
  }

  void close(boolean mapping) throws IOException {
    if (mapping) {
      json.writeEndObject();
    } else {
      json.writeEndArray();
    }
  }

  void value(YamlValue value) throws IOException {
    if (value instanceof Container container) {
      open(container.mapping());
      for (Member member : container.members()) {
        row(container.mapping() ? member.key() : null, member.line());
        value(member.value());
      }
      close(container.mapping());
    } else if (value instanceof Scalar scalar && scalar.string()) {
      json.writeString(scalar.text());
    } else {
      json.writeRawValue(((Scalar) value).text());
    }
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
