package jless.source.convert;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A YAML value held in memory, because an alias, a merge or a key needs it whole. */
sealed interface YamlValue {
  /** The approximate length of the value as JSON, with its aliases expanded. */
  long size();

  void write(JsonGenerator json) throws IOException;

  /** A string, or else a number, boolean or null whose {@code text} is already JSON. */
  record Scalar(String text, boolean string) implements YamlValue {
    @Override
    public long size() {
      return text.length() + 3L;
    }

    @Override
    public void write(JsonGenerator json) throws IOException {
      if (string) {
        json.writeString(text);
      } else {
        json.writeRawValue(text);
      }
    }
  }

  /** A list of values. */
  record Sequence(List<YamlValue> items, long size) implements YamlValue {
    @Override
    public void write(JsonGenerator json) throws IOException {
      json.writeStartArray();
      for (YamlValue item : items) {
        item.write(json);
      }
      json.writeEndArray();
    }
  }

  /** Keys with their values, merges applied. */
  record Mapping(List<Map.Entry<String, YamlValue>> members, long size) implements YamlValue {
    @Override
    public void write(JsonGenerator json) throws IOException {
      json.writeStartObject();
      for (Map.Entry<String, YamlValue> member : members) {
        json.writeFieldName(member.getKey());
        member.getValue().write(json);
      }
      json.writeEndObject();
    }
  }
}
