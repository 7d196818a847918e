package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import jless.document.Document;
import jless.scan.page.Kind;

/**
 * Writes a value with the keys of every object in order. It holds only the keys of open objects.
 */
public final class KeySorter {
  private KeySorter() {}

  /** The value must be a document's. Keys go by code point, and equal ones keep their order. */
  public static void write(Value value, JsonWriter json) {
    if (value.kind() == Kind.ARRAY) {
      json.beginArray();
      for (Value element = value.firstChild(); element != null; element = element.next()) {
        write(element, json);
      }
      json.end();
    } else if (value.kind() == Kind.OBJECT && value.pages instanceof Document document) {
      List<Map.Entry<byte[], Long>> members = new ArrayList<>();
      for (Value member = value.firstChild(); member != null; member = member.next()) {
        members.add(Map.entry(member.key().getBytes(UTF_8), member.row()));
      }
      members.sort(Map.Entry.comparingByKey(Arrays::compareUnsigned));
      json.beginObject();
      for (Map.Entry<byte[], Long> entry : members) {
        Value member = Value.at(document, entry.getValue());
        write(member, json.keyOf(member));
      }
      json.end();
    } else {
      json.write(value);
    }
  }
}
