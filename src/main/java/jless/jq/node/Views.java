package jless.jq.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import jless.json.JsonString;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Nodes for the values of the input. An object or an array is read only as far as it is asked
 * about, so it is for one thread, and is good for as long as its {@link Value} is.
 */
public final class Views {
  private Views() {}

  /** A node for the value where it now is; the value itself may then move on. */
  public static JsonNode of(Value value, Watchdog watchdog) {
    return switch (value.kind()) {
      case OBJECT, EMPTY_OBJECT -> new ObjectView(value.copy(), watchdog);
      case ARRAY, EMPTY_ARRAY -> new ArrayView(new Elements(value.copy(), watchdog));
      case NUMBER -> JqNumber.of(value);
      case TRUE, FALSE -> new InputBoolean(value.kind() == Kind.TRUE, value.row());
      case NULL -> new InputNull(value.row());
      default -> new InputText(decode(value), value.row());
    };
  }

  /**
   * Whether a program is to be given a value: it is no text line, and does not break off. A very
   * long value is not read to its end to find that out.
   */
  public static boolean isSound(Value value) {
    if (value.kind().isText() || value.isInMemory()) {
      return !value.kind().isText() && value.isWhole();
    }
    Value scout = value.copy();
    return !scout.endsSoon() || scout.isWhole();
  }

  /** A node for a child, which the program may keep and come back to in any order. */
  static JsonNode ofChild(Value child, Watchdog watchdog) {
    watchdog.check();
    // To come back to a value that it has passed, a stream would have to scan again.
    boolean copied = !child.isIndexed() && !child.isInMemory() && child.copy().endsSoon();
    return of(copied ? child.detach() : child, watchdog);
  }

  /** The value that a node is a view of, if it is one. */
  static @Nullable Value valueOf(JsonNode node) {
    return switch (node) {
      case ObjectView object -> object.value.copy();
      case ArrayView array when array.elements.array().depth() >= 0 ->
          array.elements.array().copy();
      default -> null;
    };
  }

  /** Half a surrogate pair, which only an escape can spell, becomes U+FFFD as it does in jq. */
  private static String decode(Value string) {
    byte[] bytes = string.bytes();
    String text = JsonString.decode(bytes, string.textStart(), string.textEnd());
    return JsonString.hasEscapes(bytes, string.textStart(), string.textEnd())
        ? wellFormed(text)
        : text;
  }

  /** The text with U+FFFD for each half of a surrogate pair that stands alone. */
  public static String wellFormed(String text) {
    StringBuilder whole = new StringBuilder(text.length());
    for (int i = 0, c; i < text.length(); i += Character.charCount(c)) {
      c = text.codePointAt(i);
      whole.appendCodePoint(
          c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE ? 0xFFFD : c);
    }
    return whole.toString();
  }

  @SuppressWarnings({"serial", "unchecked"}) // Jackson's own deepCopy is unchecked.
  private static final class ObjectView extends ObjectNode implements FromInput {
    private final Value value;

    ObjectView(Value value, Watchdog watchdog) {
      super(JsonNodeFactory.instance, new Members(value, watchdog));
      this.value = value;
    }

    @Override
    public long row() {
      return value.row();
    }
  }

  @SuppressWarnings({"serial", "unchecked"})
  private static final class ArrayView extends ArrayNode implements FromInput {
    private final Elements elements;

    ArrayView(Elements elements) {
      super(JsonNodeFactory.instance, elements);
      this.elements = elements;
    }

    @Override
    public @Nullable JsonNode get(int index) {
      return index < 0 ? null : elements.find(index);
    }

    @Override
    public long row() {
      return elements.array().row();
    }
  }

  @SuppressWarnings("serial")
  private static final class InputText extends TextNode implements FromInput {
    private final long row;

    InputText(String text, long row) {
      super(text);
      this.row = row;
    }

    @Override
    public long row() {
      return row;
    }
  }

  @SuppressWarnings("serial")
  private static final class InputBoolean extends BooleanNode implements FromInput {
    private final long row;

    InputBoolean(boolean value, long row) {
      super(value);
      this.row = row;
    }

    @Override
    public long row() {
      return row;
    }
  }

  @SuppressWarnings("serial")
  private static final class InputNull extends NullNode implements FromInput {
    private final long row;

    InputNull(long row) {
      this.row = row;
    }

    @Override
    public long row() {
      return row;
    }
  }
}
