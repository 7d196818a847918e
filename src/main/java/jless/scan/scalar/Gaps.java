package jless.scan.scalar;

import jless.base.Utf8;
import jless.scan.page.Quirk;

/**
 * Skips what may stand between tokens: white space and, in a lenient dialect, comments and colour
 * codes. Each method returns the position after what it skipped, which is its argument if there is
 * nothing of the kind there.
 */
final class Gaps {
  static final int ESCAPE = 0x1B;

  private static final int LONGEST_COLOR = 128;

  private final InputWindow in;
  private final ScanState state;

  Gaps(InputWindow in, ScanState state) {
    this.in = in;
    this.state = state;
  }

  /** Skips everything that may stand between two tokens, and records its quirks. */
  int skip(int from) {
    int p = from;
    for (int c = in.at(p); c <= ' ' || c == '/' || c > 127; c = in.at(p)) {
      int next =
          Tokens.isWhitespace(c)
              ? p + 1
              : c == '/' ? comment(p, Integer.MAX_VALUE) : unusualSpace(p);
      if (next == p) {
        break;
      }
      p = next;
    }
    return p;
  }

  /** Skips what shows as nothing: JSON's white space and colour codes. It records no quirk. */
  int skipBlank(int from) {
    int p = skipBlankInLine(from);
    while (Tokens.isWhitespace(in.at(p))) {
      p = skipBlankInLine(p + 1);
    }
    return p;
  }

  /** Like {@link #skipBlank}, but it stops at the end of the line. */
  int skipBlankInLine(int from) {
    int p = skipColors(from);
    while (in.at(p) == ' ' || in.at(p) == '\t') {
      p = skipColors(p + 1);
    }
    return p;
  }

  int skipColors(int from) {
    int p = from;
    for (int next = color(p); next > p; next = color(p)) {
      p = next;
    }
    return p;
  }

  /**
   * Skips one colour code, or one character that only JSON5 takes for white space, and records the
   * quirk.
   */
  int unusualSpace(int start) {
    boolean color = in.at(start) == ESCAPE;
    int end = color ? color(start) : json5Space(start);
    return end > start && state.allows(color ? Quirk.COLORS : Quirk.SPACES) ? end : start;
  }

  /**
   * Skips one colour code: {@code ESC[…m}, or the {@code ESC[K} and {@code ESC(B} that grep and
   * tput write along with it.
   */
  int color(int start) {
    if (in.at(start) != ESCAPE || !state.isLenient()) {
      return start;
    }
    if (in.at(start + 1) != '[') {
      return in.at(start + 1) == '(' && in.at(start + 2) == 'B' ? start + 3 : start;
    }
    int p = start + 2;
    while (in.at(p) >= '0' && in.at(p) <= ';' && p - start < LONGEST_COLOR) {
      p++;
    }
    return in.at(p) == 'm' || in.at(p) == 'K' ? p + 1 : start;
  }

  /** Skips one vertical tab, form feed, byte-order mark or Unicode separator. */
  int json5Space(int start) {
    int c = in.at(start);
    if (c == 0x0B || c == '\f') {
      return start + 1;
    }
    if (c == 0xC2) {
      return in.at(start + 1) == 0xA0 ? start + 2 : start;
    }
    int codePoint = threeByteCharacter(start);
    return Character.isSpaceChar(codePoint) || codePoint == 0xFEFF ? start + 3 : start;
  }

  /** Whether U+2028 or U+2029 is at the position. They end a line in JSON5. */
  boolean isUnicodeLineEnd(int position) {
    return (threeByteCharacter(position) | 1) == 0x2029;
  }

  /** The character at the position if UTF-8 takes three bytes for it, and otherwise 0. */
  private int threeByteCharacter(int p) {
    int lead = in.at(p);
    return lead > 0xE0
            && lead <= 0xEF
            && Utf8.isContinuation(in.at(p + 1))
            && Utf8.isContinuation(in.at(p + 2))
        ? (lead & 0x0F) << 12 | (in.at(p + 1) & 0x3F) << 6 | (in.at(p + 2) & 0x3F)
        : 0;
  }

  /** Skips one comment, unless it is still open at {@code limit}, and records the quirk. */
  int comment(int start, int limit) {
    int kind = state.isLenient() && in.at(start) == '/' ? in.at(start + 1) : 0;
    int p = start + 2;
    if (kind == '/') {
      while (!Tokens.isLineEnd(in.at(p)) && !isUnicodeLineEnd(p)) {
        p++;
      }
    } else if (kind == '*') {
      for (; in.at(p) != '*' || in.at(p + 1) != '/'; p++) {
        if (in.at(p) == InputWindow.END || p > limit) {
          return start;
        }
      }
      p += 2;
    } else {
      return start;
    }
    state.quirks |= Quirk.COMMENTS.bit();
    return p;
  }
}
