package jless.jq.value;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.HexFormat;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;

/** Hands jq's values to a {@link JsonWriter}. */
public final class JqWriter {
  /** What becomes of the values that a program passes on from the input. */
  public enum Form {
    /** They are copied with their tokens as written. */
    AS_WRITTEN,
    /** Numbers keep their spelling, and every object's keys are sorted. */
    SORTED,
    /** They are spelled as jq would, without repeated keys. */
    CANONICAL
  }

  private static final char DELETE = 0x7F;
  private static final String SHORT_ESCAPES = "\"\\\b\f\n\r\t";
  private static final String ESCAPE_LETTERS = "\"\\bfnrt";

  private final JsonWriter json;
  private final Form form;

  public JqWriter(JsonWriter json, Form form) {
    this.json = json;
    this.form = form;
  }

  /** What {@code tojson} gives. */
  public static String toJson(JqValue value) {
    return value instanceof JqNumber number
        ? number.canonical()
        : JsonWriter.toString(json -> new JqWriter(json, Form.CANONICAL).write(value));
  }

  /** What {@code tostring} gives. */
  public static String toText(JqValue value) {
    return value instanceof JqString string ? string.text() : toJson(value);
  }

  /** The start of a value's JSON. */
  public static String clipped(JqValue value, int bytes) {
    Out out = Out.inMemory();
    JqWriter writer = new JqWriter(new JsonWriter(out, Layout.MINIFIED), Form.AS_WRITTEN);
    if (out.collect(bytes + 3L, _ -> writer.write(value))) {
      return out.toString();
    }
    return new String(out.array(), 0, Math.min(bytes, out.size()), UTF_8)
            .replaceFirst("\uFFFD$", "")
        + "...";
  }

  public void write(JqValue value) {
    Value view = form == Form.AS_WRITTEN ? InputValues.valueOf(value) : null;
    if (view != null) {
      json.write(view);
      return;
    }
    switch (value.type()) {
      case NULL -> json.token("null");
      case BOOLEAN -> json.token(value.isTrue() ? "true" : "false");
      case NUMBER ->
          json.token(
              form == Form.CANONICAL
                  ? ((JqNumber) value).canonical()
                  : ((JqNumber) value).asWritten());
      case STRING -> json.token(quote(value.requireText()));
      case ARRAY -> {
        json.beginArray();
        value.children().forEach(this::write);
        json.end();
      }
      case OBJECT -> writeObject((JqObject) value);
    }
  }

  private void writeObject(JqObject object) {
    json.beginObject();
    if (form == Form.SORTED) {
      object.sortedKeys().forEach(key -> writeMember(key, requireNonNull(object.get(key))));
    } else {
      object.forEach(this::writeMember);
    }
    json.end();
  }

  private void writeMember(String key, JqValue value) {
    json.quotedKey(quote(key));
    write(value);
  }

  /** jq differs from the usual in escaping DEL, and in writing small letters in an escape. */
  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= ' ' && c != '"' && c != '\\' && c != DELETE) {
        quoted.append(c);
        continue;
      }
      int letter = SHORT_ESCAPES.indexOf(c);
      quoted
          .append('\\')
          .append(
              letter >= 0
                  ? String.valueOf(ESCAPE_LETTERS.charAt(letter))
                  : "u" + HexFormat.of().toHexDigits(c));
    }
    return quoted.append('"').toString();
  }
}
