package jless.scan.scalar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Map;
import jless.base.Utf8;
import jless.scan.page.Page;
import jless.scan.page.Quirk;
import jless.scan.page.ScanSizes;
import jless.source.yaml.Markup;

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
  private final Gaps gaps;

  int faultPosition;
  String expected = "";

  /** {@link Page#escapes} bits for the strings passed so far. */
  int escapes;

  Tokens(ScanSizes sizes, Map<Long, Long> longStrings, InputWindow in, ScanState state, Gaps gaps) {
    this.sizes = sizes;
    this.longStrings = longStrings;
    this.in = in;
    this.state = state;
    this.gaps = gaps;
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

  static boolean isWordPart(int c) {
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

  /** The end of the key at {@code start}. */
  int key(int start) {
    int c = in.at(start);
    if (c == '"' || (c == '\'' && state.allows(Quirk.SINGLE_QUOTES))) {
      return string(start);
    }
    int p = start;
    for (int next = identifierPart(p);
        next > p && p - start < sizes.lookback();
        next = identifierPart(p)) {
      p = next;
    }
    if (c == 'u' && p == start + 1 && in.at(p) == '\'' && state.allows(Quirk.PYTHON)) {
      return string(p);
    }
    boolean bare = p > start && in.at(gaps.skip(p)) == ':' && state.allows(Quirk.UNQUOTED_KEYS);
    return bare ? p : fail(start, "a key in double quotes");
  }

  /** Skips one byte or one {@code u} escape of an unquoted key. */
  private int identifierPart(int p) {
    if (in.at(p) == '\\') {
      return in.at(p + 1) == 'u' && hexDigits(p + 2, 4) != FAILED ? p + 6 : p;
    }
    return isWordPart(in.at(p)) && gaps.json5Space(p) == p ? p + 1 : p;
  }

  /** The end of the string whose opening quote, of either kind, is at {@code start}. */
  int string(int start) {
    int quote = in.at(start);
    int p = longStrings.isEmpty() ? start + 1 : resumeLongString(start);
    while (true) {
      if (quote == '"') {
        p = in.skipPlain(p);
      }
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
        next = controlCharacter(p);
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
    if (validUpTo - start > sizes.residentSize() && (state.quirks & Quirk.IN_STRINGS) == 0) {
      longStrings.put(in.offset(start), in.offset(validUpTo));
    }
  }

  private int resumeLongString(int start) {
    Long validUpTo = longStrings.get(in.offset(start));
    if (validUpTo == null) {
      return start + 1;
    }
    escapes |= Page.ESCAPED_ASCII | Page.ESCAPED_OTHER | Page.ESCAPED_BACKSLASH;
    return (int) Math.min(validUpTo - in.offset(0), Integer.MAX_VALUE);
  }

  private int escape(int backslash, int quote) {
    int c = in.at(backslash + 1);
    if (c == 'u') {
      int end = hexDigits(backslash + 2, 4);
      if (end != FAILED) {
        escapes |= escapeBit(in.at(backslash + 2), in.at(backslash + 3), in.at(backslash + 4));
      }
      return end;
    }
    if (c == '\\') {
      escapes |= Page.ESCAPED_BACKSLASH;
    }
    if (isSimpleEscape(c) || c == quote) {
      return backslash + 2;
    }
    // JSON5 lets a backslash stand before any character, except where C would read an octal number.
    boolean octal = isDigit(c) && (c != '0' || isDigit(in.at(backslash + 2)));
    boolean control = c < ' ' && c != '\t' && c != '\n' && c != '\r';
    if (octal || control || !state.allowsInScalar(Quirk.ESCAPES)) {
      return fail(backslash + 1, "one of \" \\ / b f n r t u after a backslash");
    }
    if (c == 'x') {
      return hexDigits(backslash + 2, 2);
    }
    boolean crlf = c == '\r' && in.at(backslash + 2) == '\n';
    return c > 127 ? character(backslash + 1) : backslash + (crlf ? 3 : 2);
  }

  private int hexDigits(int start, int count) {
    for (int p = start; p < start + count; p++) {
      if (!HexFormat.isHexDigit(in.at(p))) {
        return fail(p, "a hexadecimal digit");
      }
    }
    return start + count;
  }

  /** The end of a raw control character in a string, or of the colour code that it starts. */
  private int controlCharacter(int p) {
    int c = in.at(p);
    if (isLineEnd(c) || c == 0 || c == Dialect.RECORD_SEPARATOR) {
      return fail(p, "a closing quote");
    }
    int colorEnd = gaps.color(p);
    return state.allowsInScalar(colorEnd > p ? Quirk.COLORS_IN_STRINGS : Quirk.CONTROL_CHARACTERS)
        ? Math.max(colorEnd, p + 1)
        : fail(p, "an escape for a control character");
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
        : state.allows(Quirk.WINDOWS_1252) ? start + 1 : fail(start, "UTF-8");
  }

  int number(int start) {
    int p = in.at(start) == '-' ? start + 1 : start;
    if (in.at(p) == 'I' || in.at(start) == 'N') {
      int end = word(start, p > start ? "-Infinity" : in.at(p) == 'I' ? "Infinity" : "NaN");
      return end == FAILED || state.allows(Quirk.NON_FINITE) ? end : fail(start, "a value");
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
  boolean endsAtom(int position) {
    int c = in.at(position);
    return c == ','
        || c <= ' '
        || (c | 0x20) == '}'
        || "{[\":/".indexOf(c) >= 0
        || (state.takesLenientScalars() && (c == ')' || gaps.json5Space(position) > position));
  }

  /** What was expected and what was found, for the last failure. */
  String problem() {
    if (state.converted && in.at(faultPosition) == Markup.ERROR) {
      return in.text(faultPosition + 1, endOfYamlError(faultPosition));
    }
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

  /** The end of the error message that starts at a position in converted YAML. */
  int endOfYamlError(int start) {
    int p = start;
    while (in.at(p) != Markup.TEXT && in.at(p) != InputWindow.END) {
      p++;
    }
    return p;
  }
}
