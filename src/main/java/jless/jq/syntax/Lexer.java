package jless.jq.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import jless.json.JsonString;
import jless.json.QueryException;

/** Splits a program into tokens, one at a time. The token at the end is empty. */
final class Lexer {
  private static final List<String> LONG_SYMBOLS =
      List.of("?//", "//=", "..", "//", "==", "!=", "<=", ">=", "|=", "+=", "-=", "*=", "/=", "%=");

  private final String text;

  /**
   * Whether the program is still being typed, so that whatever is open at its end counts as closed.
   */
  private final boolean unfinished;

  private String token = "";
  private int start;
  private int end;

  Lexer(String text, boolean unfinished) {
    this.text = text;
    this.unfinished = unfinished;
    take();
  }

  /**
   * The next token. A name includes any dot, $ or @ before it, and a string is just its opening
   * quote.
   */
  String peek() {
    return token;
  }

  int position() {
    return start;
  }

  int line() {
    return lineAt(start);
  }

  private int lineAt(int index) {
    return (int) text.chars().limit(index).filter(c -> c == '\n').count() + 1;
  }

  /** Whether this is the end of a program that is still being typed. */
  boolean isCutOff() {
    return unfinished && token.isEmpty();
  }

  /** Whether the next token is a name with this sign, or none, before it. */
  boolean atName(String sign) {
    return token.length() > sign.length()
        && token.startsWith(sign)
        && startsName(token.charAt(sign.length()));
  }

  boolean atNumber() {
    return !token.isEmpty()
        && (isDigit(charAt(start)) || (charAt(start) == '.' && isDigit(charAt(start + 1))));
  }

  String take() {
    String taken = token;
    start = skipBlanks(end);
    end = tokenEnd();
    token = text.substring(start, end);
    return taken;
  }

  boolean take(String wanted) {
    boolean found = token.equals(wanted);
    if (found) {
      take();
    }
    return found;
  }

  /** Takes a variable, and returns its name without the $. */
  String takeVariableName() {
    if (!atName("$")) {
      throw expected("a variable such as $x");
    }
    return take().substring(1);
  }

  /** Takes a question mark, even one that looks like the start of {@code ?//}. */
  boolean takeQuestionMark() {
    if (token.equals("?//")) {
      end = start + 1;
      token = "?";
    }
    return take("?");
  }

  void expect(String wanted) {
    if (!take(wanted) && !isCutOff()) {
      throw expected("'" + wanted + "'");
    }
  }

  QueryException expected(String what) {
    return error(
        start,
        "expected " + what + (token.isEmpty() ? " at the end" : ", but found '" + token + "'"));
  }

  QueryException error(int index, String problem) {
    int lineStart = text.lastIndexOf('\n', index - 1) + 1;
    int lineEnd = text.indexOf('\n', index);

    return new QueryException(
        text.strip().contains("\n") ? "program on line " + lineAt(index) : "program",
        text.substring(lineStart, lineEnd < 0 ? text.length() : lineEnd),
        index - lineStart,
        problem);
  }

  /**
   * Reads on in a string, from the quote or parenthesis that is the next token, and returns whether
   * it stopped at an interpolation rather than at the closing quote.
   */
  boolean readString(StringBuilder into) {
    int i = end;
    for (; i < text.length() && charAt(i) != '"' && !text.startsWith("\\(", i); i++) {
      if (charAt(i) != '\\') {
        into.append(charAt(i));
        continue;
      }
      String escape =
          text.substring(i, Math.min(text.length(), i + (charAt(i + 1) == 'u' ? 6 : 2)));
      if (!escape.matches("\\\\([\"\\\\/bfnrt]|u\\p{XDigit}{4})")) {
        throw error(i, "'" + escape + "' is not an escape; a backslash is written \\\\");
      }
      into.append(JsonString.decode(escape.getBytes(UTF_8), 0, escape.length()));
      i += escape.length() - 1;
    }
    if (i == text.length() && !unfinished) {
      throw error(i, "expected '\"' at the end");
    }
    boolean interpolates = charAt(i) == '\\';
    end = Math.min(text.length(), i + (interpolates ? 2 : 1));
    take();
    return interpolates;
  }

  private int skipBlanks(int from) {
    int i = from;
    for (boolean comment = false; i < text.length(); i++) {
      comment = charAt(i) == '#' || (comment && charAt(i) != '\n');
      // A backslash at the end of a comment's line continues the comment.
      if (comment && charAt(i) == '\\') {
        i += text.startsWith("\r\n", i + 1) ? 2 : 1;
      }
      if (!comment && !Character.isWhitespace(charAt(i))) {
        break;
      }
    }
    return Math.min(i, text.length());
  }

  private int tokenEnd() {
    char first = charAt(start);
    if (start == text.length()) {
      return start;
    }
    if (startsName(first) || (".$@".indexOf(first) >= 0 && startsName(charAt(start + 1)))) {
      int i = start + 1;
      while (startsName(charAt(i)) || isDigit(charAt(i))) {
        i++;
      }
      return i;
    }
    if (isDigit(first) || (first == '.' && isDigit(charAt(start + 1)))) {
      int i = skipDigits(start);
      if (charAt(i) == '.') {
        i = skipDigits(i + 1);
      }
      int digits = charAt(i + 1) == '+' || charAt(i + 1) == '-' ? i + 2 : i + 1;
      return (charAt(i) == 'e' || charAt(i) == 'E') && isDigit(charAt(digits))
          ? skipDigits(digits)
          : i;
    }
    for (String symbol : LONG_SYMBOLS) {
      if (text.startsWith(symbol, start)) {
        return start + symbol.length();
      }
    }
    return text.offsetByCodePoints(start, 1);
  }

  private int skipDigits(int from) {
    int i = from;
    while (isDigit(charAt(i))) {
      i++;
    }
    return i;
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean startsName(char c) {
    return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
