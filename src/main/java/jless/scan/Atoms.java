package jless.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import jless.source.Words;

/** Checks a number or a literal whose extent the {@link TokenIndex} has found. */
final class Atoms {
  static final int INVALID = -1;

  private static final long TRUE = spell("true");
  private static final long FALSE = spell("false");
  private static final long NULL = spell("null");

  private Atoms() {}

  /** The {@link Kind} code of {@code bytes[start..end)}, or {@link #INVALID}. */
  static int kind(byte[] bytes, int start, int end) {
    if (bytes[start] <= '9') {
      return isNumber(bytes, start, end) ? Kind.NUMBER_CODE : INVALID;
    }
    long word = 0;
    for (int i = Math.min(end, start + 6) - 1; i >= start; i--) {
      word = word << 8 | (bytes[i] & 0xFF);
    }
    return word == TRUE
        ? Kind.TRUE_CODE
        : word == FALSE ? Kind.FALSE_CODE : word == NULL ? Kind.NULL_CODE : INVALID;
  }

  private static long spell(String word) {
    return Words.get(Arrays.copyOf(word.getBytes(UTF_8), 8), 0);
  }

  private static boolean isNumber(byte[] bytes, int start, int end) {
    // Arithmetic in place of a branch, as signs often come at random.
    int first = start + ((((bytes[start] & 0xFF) ^ '-') - 1) >>> 31);
    int p = digitsEnd(bytes, first);
    if (p == first || (bytes[first] == '0' && p > first + 1)) {
      return false;
    }
    if (bytes[p] == '.') {
      first = p + 1;
      p = digitsEnd(bytes, first);
    }
    if (p < end && p > first && (bytes[p] | 0x20) == 'e') {
      first = bytes[p + 1] == '+' || bytes[p + 1] == '-' ? p + 2 : p + 1;
      p = digitsEnd(bytes, first);
    }
    return p == end && p > first;
  }

  /** Reads whole words, so it needs eight bytes after the number; the index leaves that many. */
  private static int digitsEnd(byte[] bytes, int from) {
    for (int p = from; ; p += 8) {
      long others = ~Words.below(Words.get(bytes, p) ^ 0x3030303030303030L, 10) & Words.TOPS;
      if (others != 0) {
        return p + Words.firstLane(others);
      }
    }
  }
}
