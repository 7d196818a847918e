package jless.format;

import java.util.Arrays;
import java.util.HexFormat;

/** What a terminal would do with a character. */
public final class Characters {
  /** A longer key keeps its quotes even if it is a name. */
  private static final int LONGEST_BARE_KEY = 254;

  /** The East Asian Wide and Fullwidth blocks, as pairs of first and last. Emoji are apart. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x2329, 0x232A, 0x2E80, 0x303E, 0x3041, 0x3247, 0x3250, 0xA4CF, 0xA960, 0xA97F,
    0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE10, 0xFE19, 0xFE30, 0xFE6F, 0xFF01, 0xFF60, 0xFFE0, 0xFFE6,
    0x16FE0, 0x1B2FF, 0x1F200, 0x1F265, 0x20000, 0x3FFFD
  };

  private Characters() {}

  /** Whether it could act on a terminal or reorder text: a control, a bidi mark, half a pair. */
  public static boolean isUnsafe(int c) {
    if (c < 0xA0) {
      return c < ' ' || c >= 0x7F;
    }
    return c == 0x061C
        || c == 0x200E
        || c == 0x200F
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069)
        || (c >= 0xD800 && c <= 0xDFFF)
        || c == 0xFEFF;
  }

  /** The JSON escape for an unsafe character. */
  public static String escape(int c) {
    int letter = "\b\f\n\r\t".indexOf(c);
    return letter >= 0
        ? "\\" + "bfnrt".charAt(letter)
        : "\\u" + HexFormat.of().toHexDigits((char) c);
  }

  /** The text with its unsafe characters escaped. */
  public static String safe(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if (isUnsafe(c)) {
        out.append(escape(c));
      } else {
        out.appendCodePoint(c);
      }
      i += Character.charCount(c);
    }
    return out.toString();
  }

  /** The cells that a safe character takes; 0 for one that joins the character before it. */
  static int width(int c) {
    if (c < 0x300) {
      return 1;
    }
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT
        || (c >= 0x1160 && c <= 0x11FF)) {
      return 0;
    }
    int found = Arrays.binarySearch(WIDE, c);
    boolean wide = found >= 0 || (-found - 1) % 2 == 1;
    return wide || (Character.isEmojiPresentation(c) && !isFlagLetter(c)) ? 2 : 1;
  }

  static boolean isFlagLetter(int c) {
    return c >= 0x1F1E6 && c <= 0x1F1FF;
  }

  /** Whether JavaScript takes it for a name, so that a key needs no quotes. */
  public static boolean isIdentifier(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isInName(text.charAt(i), i == 0)) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** Whether data mode shows the key in {@code bytes[from..to)} without its quotes. */
  public static boolean isBareKey(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!isInName(bytes[i], i == from)) {
        return false;
      }
    }
    return from < to && to - from <= LONGEST_BARE_KEY;
  }

  private static boolean isInName(int c, boolean first) {
    boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
    return letter || (!first && c >= '0' && c <= '9');
  }
}
