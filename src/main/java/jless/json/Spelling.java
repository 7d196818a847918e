package jless.json;

import jless.format.Out;
import org.jspecify.annotations.Nullable;

/**
 * Gives a value's text as the input has it, white space included. A value that is not plain JSON,
 * has had secrets hidden, or is very long is minified instead. The result depends on the value
 * alone, and never on how the input was divided into pages. For one thread.
 */
public final class Spelling {
  /** A value of more bytes than this is minified. */
  public static final int LONGEST = 1 << 20;

  private final Out minified = Out.inMemory();
  private @Nullable ValueParser parser;

  /** The value without its key or prefix. The text is good until the value moves. */
  public Text of(Value value) {
    return spell(value, false);
  }

  /** The same, after the text that precedes a top-level value on its line. */
  public Text withPrefix(Value value) {
    return spell(value, value.hasPrefix());
  }

  /**
   * A value of a stream as the input has it, with no secret hidden. It must not have been released.
   */
  public static Text unredacted(Value value) {
    byte[] source = new byte[Math.toIntExact(value.inputSize())];
    value.page.store().read(value.page.sourceStart(value.row), source, 0, source.length);
    return Value.ofText(source).token();
  }

  /** How many lines the value's text has. */
  public int lines(Value value) {
    Text text = of(value);
    byte[] bytes = text.bytes();
    int lines = 1;
    for (int i = text.from() + 1; i < text.to(); i++) {
      if (bytes[i] == '\r' || (bytes[i] == '\n' && bytes[i - 1] != '\r')) {
        lines++;
      }
    }
    return lines;
  }

  private Text spell(Value value, boolean withPrefix) {
    if (value.kind().isText()) {
      return value.token();
    }
    int end = value.verbatimEnd();
    if (end >= 0 && end - value.start() <= LONGEST) {
      return new Text(value.page, withPrefix ? value.label().from() : value.start(), end, false);
    }
    byte[] source = plainSource(value, withPrefix);
    return Value.ofText(source != null ? source : minify(value, withPrefix)).token();
  }

  private byte @Nullable [] plainSource(Value value, boolean withPrefix) {
    long size = value.inputSize();
    if (value.page.isRedacted() || size > LONGEST) {
      return null;
    }
    long start = value.page.sourceStart(value.row);
    long from = withPrefix ? value.inputOffset() : start;
    byte[] source = new byte[(int) (start + size - from)];
    value.page.store().read(from, source, 0, source.length);
    if (parser == null) {
      parser = new ValueParser();
    }
    return parser.isPlain(source) ? source : null;
  }

  private byte[] minify(Value value, boolean withPrefix) {
    minified.clear();
    if (withPrefix) {
      value.label().write(minified).write(' ');
    }
    new JsonWriter(minified, Layout.MINIFIED).write(value);
    return minified.toByteArray();
  }
}
