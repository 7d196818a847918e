package jless.base;

import java.util.Arrays;

/** A few bytes, such as a key, that are quick to compare with a place in a text. */
public final class Literal {
  private final byte[] bytes;
  private final long firstWord;
  private final long firstMask;
  private final long lastWord;

  /** It keeps the array, which must not be empty. */
  public Literal(byte[] bytes) {
    this.bytes = bytes;
    this.firstWord = Words.first(bytes);
    this.firstMask = -1L >>> (Long.SIZE - Byte.SIZE * Math.min(Long.BYTES, bytes.length));
    this.lastWord = bytes.length < Long.BYTES ? 0 : Words.get(bytes, bytes.length - Long.BYTES);
  }

  public int length() {
    return bytes.length;
  }

  /** Whether a text has these bytes from a position on. */
  public boolean isAt(byte[] text, int position) {
    int length = bytes.length;
    if (position + Math.max(length, Long.BYTES) > text.length) {
      return position + length <= text.length && isWhollyAt(text, position);
    }
    if (!startsAs(Words.get(text, position))) {
      return false;
    }
    if (length > 2 * Long.BYTES) {
      return isWhollyAt(text, position);
    }
    return length <= Long.BYTES || Words.get(text, position + length - Long.BYTES) == lastWord;
  }

  /** Whether a text that starts with this word may start with these bytes. */
  public boolean startsAs(long word) {
    return (word & firstMask) == firstWord;
  }

  private boolean isWhollyAt(byte[] text, int position) {
    return Arrays.equals(text, position, position + bytes.length, bytes, 0, bytes.length);
  }
}
