package jless.jq.value;

import static java.util.Objects.requireNonNull;

import jless.document.Document;
import jless.json.JsonString;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/**
 * A string. A long one that is the sum of two shares a buffer with the first, so that appending
 * does not copy.
 */
public final class JqString implements JqValue {
  /** A shorter sum is simply copied. */
  private static final int SHORTEST_BUFFERED = 256;

  private final int length;
  private final long row;

  /**
   * If not null, its first {@link #length} characters are the text. Later sums may have added more.
   */
  private final @Nullable StringBuilder buffer;

  private @Nullable String text;

  private JqString(@Nullable String text, @Nullable StringBuilder buffer, int length, long row) {
    this.text = text;
    this.buffer = buffer;
    this.length = length;
    this.row = row;
  }

  public static JqString of(String text) {
    return new JqString(text, null, text.length(), Document.NONE);
  }

  static JqString of(Value string) {
    byte[] bytes = string.bytes();
    String text = JsonString.decode(bytes, string.textStart(), string.textEnd());
    if (JsonString.hasEscapes(bytes, string.textStart(), string.textEnd())) {
      text = wellFormed(text);
    }
    return new JqString(text, null, text.length(), string.row());
  }

  /** The text with U+FFFD for each half of a surrogate pair that stands alone, as in jq. */
  public static String wellFormed(String text) {
    StringBuilder whole = new StringBuilder(text.length());
    for (int i = 0, c; i < text.length(); i += Character.charCount(c)) {
      c = text.codePointAt(i);
      whole.appendCodePoint(
          c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE ? 0xFFFD : c);
    }
    return whole.toString();
  }

  public String text() {
    if (text == null) {
      text = requireNonNull(buffer).substring(0, length);
    }
    return text;
  }

  /** How many UTF-16 units it has. */
  public int units() {
    return length;
  }

  public int codePoints() {
    return text().codePointCount(0, length);
  }

  public JqString plus(JqString other) {
    if (length + other.length < SHORTEST_BUFFERED) {
      return of(text() + other.text());
    }
    StringBuilder sum =
        buffer != null && buffer.length() == length ? buffer : new StringBuilder(text());
    sum.append(other.text());
    return new JqString(null, sum, sum.length(), Document.NONE);
  }

  @Override
  public String requireText() {
    return text();
  }

  @Override
  public JqType type() {
    return JqType.STRING;
  }

  @Override
  public long row() {
    return row;
  }
}
