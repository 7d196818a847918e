package jless.scan.scalar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Map;
import jless.base.Utf8;
import jless.scan.page.Page;
import jless.scan.page.Quirk;
import jless.scan.page.ScanSizes;

/**
 * Finds the ends of tokens, a byte at a time. A method that returns {@link #FAILED} has recorded
 * where it failed and what it expected there.
 */
public final class Tokens {
  static final int FAILED = -1;

  /** An error message quotes at most this many bytes of the input. */
  private static final int LONGEST_QUOTED = 24;

  private final ScanSizes sizes;
  private final Map<Long, Long> longStrings;
  private final InputWindow in;
  private final ScanState state;
  private final boolean lenient;

  int faultPosition;
  String expected = "";

  /** {@link Page#escapes} bits for the strings passed so far. */
  public int escapes;

  public Tokens(
      Dialect dialect,
      ScanSizes sizes,
      Map<Long, Long> longStrings,
      InputWindow in,
      ScanState state) {
    this.sizes = sizes;
    this.longStrings = longStrings;
    this.in = in;
    this.state = state;
    this.lenient = dialect != Dialect.STRICT;
  }

  public static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r' || c == InputWindow.END;
  }

  public static boolean isWhitespace(int c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(int c) {
    return isDigit(c)
        || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z')
        || c == '_'
        || c == '$'
        || c > 127;
  }

  /** The {@link Page#escapes} bit for a {@code u} escape, given its first three digits. */
  public static int escapeBit(int first, int second, int third) {
    return first == '0' && second == '0' && third < '8' ? Page.ESCAPED_ASCII : Page.ESCAPED_OTHER;
  }

  public static boolean isSimpleEscape(int c) {
    return switch (c) {
      case '"', '\\', '/', 'b', 'f', 'n', 'r', 't' -> true;
      default -> false;
    };
  }

  /**
   * Whether a line whose first two tokens start with these bytes is meant as JSON. Prose can begin
   * like a number, a string or {@code [1]}, but hardly with a brace, or with a bracket before a
   * string or a container.
   */
  public static boolean isSurelyJsonStart(int first, int second) {
    return first == '{' || (first == '[' && (second == '"' || (second | 0x20) == '{'));
  }

  int fail(int position, String what) {
    faultPosition = position;
    expected = what;
    return FAILED;
  }

  /** Whether the dialect allows the quirk. If it does, the quirk is recorded for the page. */
  boolean allows(Quirk quirk) {
    state.quirks |= lenient ? quirk.bit() : 0;
    return lenient;
  }

  int skipWhitespace(int from) {
    int p = from;
    while (isWhitespace(in.at(p))) {
      p++;
    }
    return p;
  }

  /** Passes spaces and tabs. */
  int skipSpaces(int from) {
    int p = from;
    while (in.at(p) == ' ' || in.at(p) == '\t') {
      p++;
    }
    return p;
  }

  /** Passes white space and comments. */
  int skipGap(int from) {
    int p = from;
    for (int c = in.at(p); c <= ' ' || c == '/'; c = in.at(p)) {
      int next = c == '/' ? comment(p, Integer.MAX_VALUE) : isWhitespace(c) ? p + 1 : p;
      if (next == p) {
        break;
      }
      p = next;
    }
    return p;
  }

  /** The end of the comment at {@code start}, if there is one that is closed by {@code limit}. */
  int comment(int start, int limit) {
    int kind = lenient && in.at(start) == '/' ? in.at(start + 1) : 0;
    int p = start + 2;
    if (kind == '/') {
      while (!isLineEnd(in.at(p))) {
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

  int key(int start) {
    int c = in.at(start);
    if (c == '"' || (c == '\'' && allows(Quirk.SINGLE_QUOTES))) {
      return string(start);
    }
    int p = start;
    while (isWordPart(in.at(p)) && p - start < sizes.lookback()) {
      p++;
    }
    boolean bare = p > start && in.at(skipSpaces(p)) == ':' && allows(Quirk.UNQUOTED_KEYS);
    return bare ? p : fail(start, "a key in double quotes");
  }

  /** The end of the string whose opening quote, of either kind, is at {@code start}. */
  int string(int start) {
    int quote = in.at(start);
    int p = longStrings.isEmpty() ? start + 1 : resumeLongString(start);
    while (true) {
      p = quote == '"' ? in.skipPlain(p) : p;
      int c = in.at(p);
      int next;
      if (c == quote) {
        noteLongString(start, p);
        return p + 1;
      } else if (c == '\\') {
        next = escape(p, quote);
      } else if (c > 127) {
        next = character(p);
      } else if (c >= ' ') {
        next = p + 1;
      } else {
        next = fail(p, isLineEnd(c) ? "a closing quote" : "an escape for a control character");
      }
      if (next == FAILED || in.isStarved()) {
        noteLongString(start, p);
        return FAILED;
      }
      p = next;
    }
  }

  /**
   * Remembers how far a very long string is valid, so that later scans of the page can skip that
   * part.
   */
  private void noteLongString(int start, int validUpTo) {
    if (validUpTo - start > sizes.residentSize()
        && (state.quirks & Quirk.WINDOWS_1252.bit()) == 0) {
      longStrings.put(in.offset(start), in.offset(validUpTo));
    }
  }

  private int resumeLongString(int start) {
    Long validUpTo = longStrings.get(in.offset(start));
    if (validUpTo == null) {
      return start + 1;
    }
    escapes |= Page.ESCAPED_ASCII | Page.ESCAPED_OTHER;
    return (int) Math.min(validUpTo - in.offset(0), Integer.MAX_VALUE);
  }

  private int escape(int backslash, int quote) {
    int c = in.at(backslash + 1);
    if (c != 'u') {
      return isSimpleEscape(c) || c == quote
          ? backslash + 2
          : fail(backslash + 1, "one of \" \\ / b f n r t u after a backslash");
    }
    for (int p = backslash + 2; p < backslash + 6; p++) {
      if (!HexFormat.isHexDigit(in.at(p))) {
        return fail(p, "a hexadecimal digit");
      }
    }
    escapes |= escapeBit(in.at(backslash + 2), in.at(backslash + 3), in.at(backslash + 4));
    return backslash + 6;
  }

  /** The end of the character that starts with a byte above 127. */
  int character(int start) {
    int length = Utf8.announcedLength(in.at(start));
    int p = start + 1;
    while (p < start + length && Utf8.isContinuation(in.at(p))) {
      p++;
    }
    if (length > 1 && p == start + length) {
      return p;
    }
    return in.at(p) == InputWindow.END && length > 1
        ? p // The input ends within the character, which is no sign of another encoding.
        : allows(Quirk.WINDOWS_1252) ? start + 1 : fail(start, "UTF-8");
  }

  int number(int start) {
    int p = in.at(start) == '-' ? start + 1 : start;
    if (in.at(p) == 'I' || in.at(start) == 'N') {
      int end = word(start, p > start ? "-Infinity" : in.at(p) == 'I' ? "Infinity" : "NaN");
      return end == FAILED || allows(Quirk.NON_FINITE) ? end : fail(start, "a value");
    }
    p = in.at(p) == '0' ? p + 1 : digits(p);
    if (p != FAILED && in.at(p) == '.') {
      p = digits(p + 1);
    }
    if (p != FAILED && (in.at(p) | 0x20) == 'e') {
      p = digits(in.at(p + 1) == '+' || in.at(p + 1) == '-' ? p + 2 : p + 1);
    }
    return p == FAILED || endsAtom(p) ? p : fail(start, "a value");
  }

  private int digits(int start) {
    int p = start;
    while (isDigit(in.at(p))) {
      p++;
    }
    return p > start ? p : fail(p, "a digit");
  }

  int word(int start, String word) {
    for (int i = 0; i < word.length(); i++) {
      if (in.at(start + i) != word.charAt(i)) {
        return fail(start, "a value");
      }
    }
    return endsAtom(start + word.length()) ? start + word.length() : fail(start, "a value");
  }

  /** Whether the byte at the position may follow a number or a literal. */
  private boolean endsAtom(int position) {
    int c = in.at(position);
    return c == ',' || c <= ' ' || (c | 0x20) == '}' || "{[\":/".indexOf(c) >= 0;
  }

  /** What was expected and what was found, for the last failure. */
  String problem() {
    return "expected " + expected + ", found " + found(faultPosition);
  }

  private String found(int start) {
    int c = in.at(start);
    if (isLineEnd(c)) {
      return c == InputWindow.END ? "the end of the input" : "the end of the line";
    }
    if (c < ' ' || c == 127 || expected.equals("UTF-8")) {
      return "the byte 0x" + HexFormat.of().withUpperCase().toHexDigits((byte) c);
    }
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    int p = start;
    do {
      word.write(in.at(p++));
    } while (p - start < LONGEST_QUOTED && (isWordPart(c) || c == '-') && !endsAtom(p));
    return "'" + word.toString(UTF_8) + "'";
  }
}
