package jless.records.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.List;
import jless.format.EscapeSequences;
import jless.json.JsonWriter;
import jless.json.Text;
import jless.json.Value;
import jless.json.ValueParser;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Opens the envelopes in which Docker, journald, CloudWatch and OTLP carry what a program wrote.
 */
public final class Envelopes {
  /** An envelope in an envelope is common, as where CloudWatch collects Docker's entries. */
  private static final int MOST_LAYERS = 4;

  /** The members in which OTLP and CloudWatch may carry a record as an object. */
  static final List<String> OBJECT_CONTENT = List.of("body", "@message");

  /** The members in which envelopes carry content that is not a string. */
  private static final byte[][] TYPED_CONTENT = {
    "body".getBytes(UTF_8),
    "@message".getBytes(UTF_8),
    OtlpRecord.ATTRIBUTES.getBytes(UTF_8),
    "MESSAGE".getBytes(UTF_8)
  };

  private final FieldList fields;

  private final ValueParser parser = new ValueParser();

  /** The outermost first. */
  private final FieldList.Layer[] layers = new FieldList.Layer[MOST_LAYERS];

  private int innermost;
  private boolean respelled;
  private @Nullable Value joined;

  Envelopes(FieldList fields) {
    this.fields = fields;

    for (int i = 0; i < MOST_LAYERS; i++) {
      layers[i] = new FieldList.Layer();
    }
  }

  /** False if an object is surely no envelope. This is much quicker than identifying its format. */
  public static boolean mayBe(Value object) {
    for (Value member = object.firstChild(); member != null; member = member.next()) {
      if (member.kind() == Kind.STRING ? mayHoldObject(member) : holdsTypedContent(member)) {
        return true;
      }
    }
    return false;
  }

  private static boolean mayHoldObject(Value string) {
    Text text = string.token();
    int first = text.isInMemory() ? text.bytes()[text.from() + 1] : '{';
    return first == '{' || first == ' ' || first == '\\';
  }

  private static boolean holdsTypedContent(Value member) {
    if (!member.isContainer()) {
      return false;
    }
    for (byte[] key : TYPED_CONTENT) {
      if (member.keyIs(key)) {
        return true;
      }
    }
    return false;
  }

  /** Fills the list with the fields of an object as it is written. */
  void flatten(Value object, boolean all, boolean quoted) {
    innermost = 0;
    respelled = false;
    joined = null;
    flattenInnermost(object, all, quoted);
  }

  private void flattenInnermost(Value object, boolean all, boolean quoted) {
    layers[innermost].object.moveTo(object);
    layers[innermost].openedRow = -1;
    fields.clear();
    fields.add(layers[innermost], all, quoted);
  }

  /** After {@link #flatten}, puts the fields of any record inside before those of its envelopes. */
  void open(boolean all) {
    RecordShape.Plan plan = layers[0].plan();
    if (plan.wrapper < 0 && !plan.wrapsObject && !plan.isOtlp) {
      return;
    }
    for (Value inner = content(all); inner != null; inner = content(all)) {
      innermost++;
      flattenInnermost(inner, all, false);
    }
    for (int outer = innermost - 1; outer >= 0; outer--) {
      fields.add(layers[outer], all, false);
    }
  }

  /** The record in the innermost layer. If that holds only text, it is made fit to show. */
  private @Nullable Value content(boolean all) {
    FieldList.Layer layer = layers[innermost];
    if (layer.plan().isOtlp) {
      replaceInnermost(OtlpRecord.plain(layer.object), all);
    }
    if (layer.plan().wrapsObject && innermost + 1 < MOST_LAYERS) {
      Value inner =
          layer.object.member(requireNonNull(layer.plan().format.wraps()).getBytes(UTF_8));
      layer.openedRow = inner == null ? -1 : inner.row();
      return inner;
    }
    if (layer.plan().wrapper < 0) {
      return null;
    }
    Value wrapper = fields.value(layer.landmarks[layer.plan().wrapper]);
    String text = wrapper.kind() == Kind.STRING ? wrapper.text() : textOfBytes(wrapper);
    if (text == null) {
      return null;
    }
    long row = wrapper.row();
    String stripped = text.strip();
    Value inner =
        stripped.startsWith("{") && innermost + 1 < MOST_LAYERS ? parser.parse(stripped) : null;
    if (inner != null && inner.kind() == Kind.OBJECT && !inner.hasPrefix()) {
      layer.openedRow = row;
      return inner;
    }
    String shown = EscapeSequences.strip(text);

    if (wrapper.kind() != Kind.STRING || !shown.equals(text)) {
      replaceInnermost(withText(layer.object, row, shown), all);
    }
    return null;
  }

  private void replaceInnermost(String json, boolean all) {
    Value object = parser.parse(json);
    if (object != null) {
      respelled = true;
      flattenInnermost(object, all, false);
    }
  }

  /** What journald writes as an array of bytes, as it has control characters; or null. */
  public static @Nullable String textOfBytes(Value array) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Value each = array.firstChild(); each != null; each = each.next()) {
      long value = each.kind() == Kind.NUMBER ? each.smallInteger() : -1;
      if (value < 0 || value > 255) {
        return null;
      }
      bytes.write((int) value);
    }
    return bytes.toString(UTF_8);
  }

  private static String withText(Value object, long row, String text) {
    return JsonWriter.toString(
        json -> {
          json.beginObject();
          for (Value member = object.firstChild(); member != null; member = member.next()) {
            var _ =
                member.row() == row
                    ? json.keyOf(member).string(text)
                    : json.keyOf(member).write(member);
          }
          json.end();
        });
  }

  /** How many layers there are: one, and one more for each envelope that held a record. */
  int count() {
    return innermost + 1;
  }

  boolean isOpened() {
    return innermost > 0 || respelled;
  }

  /** A layer, counted from the innermost. */
  FieldList.Layer layer(int number) {
    return layers[innermost - number];
  }

  /** One object with the members of all the layers. */
  Value object() {
    if (innermost > 0 && joined == null) {
      joined = parser.parse(JsonWriter.toString(this::writeLayers));
    }
    return joined != null ? joined : layers[0].object;
  }

  private void writeLayers(JsonWriter json) {
    json.beginObject();
    for (int number = 0; number < count(); number++) {
      FieldList.Layer layer = layer(number);
      for (Value member = layer.object.firstChild(); member != null; member = member.next()) {
        // An object stays, so that a path into it still finds its members.
        if (member.row() != layer.openedRow || member.isContainer()) {
          json.keyOf(member).write(member);
        }
      }
    }
    json.end();
  }
}
