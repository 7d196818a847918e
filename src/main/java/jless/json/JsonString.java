package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Arrays;
import jless.base.Utf8;
import jless.base.Words;
import jless.format.Characters;
import jless.format.Out;

/** The inside of a JSON string: reading its escapes, and writing them. */
public final class JsonString {
  /** The length of a surrogate pair of escapes, the longest spelling of one character. */
  public static final int LONGEST_CHARACTER = 12;

  /** What {@link #shownCodePoint} gives for an escape that is shown as it is written. */
  public static final int AS_WRITTEN = -1;

  private static final String LETTERS = "\"\\/bfnrt";
  private static final String MEANINGS = "\"\\/\b\f\n\r\t";

  private JsonString() {}

  /** The number of bytes that spell the character at {@code index}, escaped or not. */
  public static int length(byte[] bytes, int index, int end) {
    if (bytes[index] != '\\' || index + 1 == end) {
      return Utf8.length(bytes, index, end);
    }
    if (bytes[index + 1] != 'u' || index + 6 > end) {
      return 2;
    }
    boolean pair =
        index + LONGEST_CHARACTER <= end
            && bytes[index + 6] == '\\'
            && bytes[index + 7] == 'u'
            && Character.isSurrogatePair(unit(bytes, index), unit(bytes, index + 6));
    return pair ? LONGEST_CHARACTER : 6;
  }

  /** The character that the {@link #length} bytes at {@code index} spell. */
  public static int codePoint(byte[] bytes, int index, int length) {
    if (bytes[index] != '\\' || length == 1) {
      return Utf8.codePoint(bytes, index, length);
    }
    if (length == 2) {
      int letter = LETTERS.indexOf(bytes[index + 1]);
      return letter < 0 ? 0xFFFD : MEANINGS.charAt(letter);
    }
    char first = unit(bytes, index);
    return length == 6 ? first : Character.toCodePoint(first, unit(bytes, index + 6));
  }

  /**
   * The rule for showing a string, on the screen and to patterns: a {@code u} escape of a harmless
   * character is that character, and any other escape stays {@link #AS_WRITTEN}.
   */
  public static int shownCodePoint(byte[] bytes, int index, int length) {
    int c = codePoint(bytes, index, length);
    boolean harmless = length > 2 && !Characters.isUnsafe(c) && c != '"' && c != '\\';
    return bytes[index] != '\\' || harmless ? c : AS_WRITTEN;
  }

  private static char unit(byte[] bytes, int backslash) {
    int unit = 0;
    for (int i = backslash + 2; i < backslash + 6; i++) {
      unit = unit << 4 | (Character.digit(bytes[i], 16) & 0xF);
    }
    return (char) unit;
  }

  public static boolean hasEscapes(byte[] bytes, int from, int to) {
    return nextEscape(bytes, from, to) < to;
  }

  /** The first backslash from {@code from} on, or {@code to}. */
  public static int nextEscape(byte[] bytes, int from, int to) {
    return Words.indexOf(bytes, from, to, '\\');
  }

  /** The text that {@code bytes[from..to)}, the inside of a string, stands for. */
  public static String decode(byte[] bytes, int from, int to) {
    if (!hasEscapes(bytes, from, to)) {
      return new String(bytes, from, to - from, UTF_8);
    }
    StringBuilder text = new StringBuilder(to - from);
    for (int i = from; i < to; ) {
      int length = length(bytes, i, to);
      text.appendCodePoint(codePoint(bytes, i, length));
      i += length;
    }
    return text.toString();
  }

  /** Whether the inside of a string stands for the UTF-8 {@code text}. */
  public static boolean equals(byte[] bytes, int from, int to, byte[] text) {
    // An escape is longer than what it stands for, and nothing differs before the first one.
    if (to - from < text.length) {
      return false;
    }
    int same = 0;
    while (same < text.length && bytes[from + same] == text[same] && text[same] != '\\') {
      same++;
    }
    if (same == text.length) {
      return to - from == same;
    }
    return bytes[from + same] == '\\'
        && Arrays.equals(decode(bytes, from, to).getBytes(UTF_8), text);
  }

  /** The text as a JSON string, with its quotes. */
  public static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  /** Writes what the inside of a string stands for. Half a surrogate pair stays an escape. */
  public static Out writeDecoded(Out out, byte[] bytes, int from, int to) {
    return write(out, bytes, from, to, true);
  }

  /** Writes JSON text by the rule of {@link #shownCodePoint}. */
  public static Out writeShown(Out out, byte[] bytes, int from, int to) {
    return write(out, bytes, from, to, false);
  }

  private static Out write(Out out, byte[] bytes, int from, int to, boolean decoded) {
    int start = from;
    for (int i = nextEscape(bytes, from, to), length;
        i < to;
        i = nextEscape(bytes, i + length, to)) {
      length = length(bytes, i, to);
      int c = decoded ? codePoint(bytes, i, length) : shownCodePoint(bytes, i, length);
      if (c != AS_WRITTEN) {
        out.text(bytes, start, i)
            .text(
                Character.getType(c) == Character.SURROGATE
                    ? Characters.escape(c)
                    : Character.toString(c));
        start = i + length;
      }
    }
    return out.text(bytes, start, to);
  }

  /** Some JSON as the viewer shows it, which is safe for a terminal. */
  public static String shown(String json) {
    byte[] bytes = json.getBytes(UTF_8);
    return writeShown(Out.inMemory(), bytes, 0, bytes.length).toString();
  }
}
