package jless.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Arrays;
import jless.base.Utf8;
import jless.base.Words;
import jless.scan.page.Page;

/** The inside of a JSON string: reading its escapes, and writing them. */
public final class JsonString {
  /** The length of a surrogate pair of escapes, the longest spelling of one character. */
  public static final int LONGEST_CHARACTER = 12;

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

  /**
   * The start of the character that holds {@code position}, in a token that starts at {@code
   * floor}. It looks back only as far as it must, however long the token is.
   */
  public static int characterStart(Page page, int floor, int position, int end) {
    for (long reach = 4L * LONGEST_CHARACTER; ; reach *= 8) {
      int from = (int) Math.max(floor, position - reach);
      byte[] bytes = page.copy(from, Math.min(end, position + LONGEST_CHARACTER));
      int start = from == floor ? 0 : sureStart(bytes, position - from - LONGEST_CHARACTER);
      if (start >= 0) {
        while (start < bytes.length
            && start + length(bytes, start, bytes.length) <= position - from) {
          start += length(bytes, start, bytes.length);
        }
        return from + start;
      }
    }
  }

  /** An index up to {@code limit} that starts a character or its second surrogate, or -1. */
  private static int sureStart(byte[] bytes, int limit) {
    int plainRun = 0;
    for (int i = 0; i <= limit; i++) {
      boolean startsEscape = bytes[i] == '\\' && plainRun > 0;
      if (startsEscape || (plainRun >= 6 && !Utf8.isContinuation(bytes[i]))) {
        return i;
      }
      plainRun = bytes[i] == '\\' ? 0 : plainRun + 1;
    }
    return -1;
  }
}
