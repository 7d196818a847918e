package jless.records.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jless.json.JsonWriter;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Respells an OTLP log record as plain JSON. A typed value such as {@code {"intValue": "3"}}
 * becomes 3, and the attributes become members, so that predicates and redaction find them by name.
 */
final class OtlpRecord {
  static final String ATTRIBUTES = "attributes";

  private static final byte[] KEY = "key".getBytes(UTF_8);
  private static final byte[] VALUE = "value".getBytes(UTF_8);
  private static final byte[] VALUES = "values".getBytes(UTF_8);

  private OtlpRecord() {}

  static String plain(Value record) {
    return JsonWriter.toString(json -> write(record, json));
  }

  private static void write(Value record, JsonWriter json) {
    json.beginObject();
    Value attributes = null;
    for (Value member = record.firstChild(); member != null; member = member.next()) {
      String key = member.key();
      if (key.equals(ATTRIBUTES) && attributes == null && arePairs(member)) {
        attributes = member.copy();
      } else if (key.equals("body")) {
        writeTyped(member, json.keyOf(member));
      } else {
        json.keyOf(member).write(member);
      }
    }
    // They come last, so that an attribute called "body" does not pass for the body.
    writePairs(attributes, json);
    json.end();
  }

  private static boolean arePairs(Value list) {
    for (Value pair = list.firstChild(); pair != null; pair = pair.next()) {
      if (pair.member(KEY) == null) {
        return false;
      }
    }
    return list.kind().isArray();
  }

  private static void writePairs(@Nullable Value list, JsonWriter json) {
    for (Value pair = list == null ? null : list.firstChild(); pair != null; pair = pair.next()) {
      json.key(requireNonNull(pair.member(KEY)).text());
      Value value = pair.member(VALUE);
      if (value == null) {
        json.token("null");
      } else {
        writeTyped(value, json);
      }
    }
  }

  private static void writeTyped(Value typed, JsonWriter json) {
    Value only = typed.kind() == Kind.OBJECT && typed.size() == 1 ? typed.firstChild() : null;
    Value values = only == null ? null : only.member(VALUES);
    String type = only == null ? "" : only.key();
    if (only == null || !type.endsWith("Value")) {
      json.write(typed);
    } else if (type.equals("intValue") && only.text().matches("-?(0|[1-9][0-9]*)")) {
      json.token(only.text());
    } else if (type.equals("arrayValue") && values != null && values.kind().isArray()) {
      json.beginArray();
      for (Value each = values.firstChild(); each != null; each = each.next()) {
        writeTyped(each, json);
      }
      json.end();
    } else if (type.equals("kvlistValue") && values != null && arePairs(values)) {
      writePairs(values, json.beginObject());
      json.end();
    } else {
      json.write(only);
    }
  }
}
