package jless.json;

import static java.util.Objects.requireNonNull;

import java.util.function.IntPredicate;

/** The text of a path or a predicate, being read. */
public final class QueryText {
  public static final int END = -1;

  private final String what;
  private final String text;
  public int position;

  public QueryText(String what, String text) {
    this.what = what;
    this.text = text;
  }

  public int peek() {
    return position < text.length() ? text.charAt(position) : END;
  }

  public boolean isAt(String expected) {
    return text.startsWith(expected, position);
  }

  public boolean accept(String expected) {
    boolean found = isAt(expected);
    position += found ? expected.length() : 0;
    return found;
  }

  /** Accepts a whole word, in either case. */
  public boolean acceptWord(String word) {
    int end = position + word.length();
    boolean found =
        text.regionMatches(true, position, word, 0, word.length())
            && (end == text.length()
                || !(Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_'));
    if (found) {
      position = end;
    }
    return found;
  }

  public void skipSpaces() {
    take(Character::isWhitespace);
  }

  /** Reads as many characters as pass the test. */
  public String take(IntPredicate test) {
    int start = position;
    while (peek() != END && test.test(peek())) {
      position++;
    }
    return text.substring(start, position);
  }

  public boolean isAtQuote() {
    return peek() == '"' || peek() == '\'';
  }

  /** Reads up to the next unescaped copy of the character here, and returns what lies between. */
  public String delimited() {
    int start = position;
    char delimiter = text.charAt(position++);
    for (; position < text.length(); position += peek() == '\\' ? 2 : 1) {
      if (peek() == delimiter) {
        return text.substring(start + 1, position++);
      }
    }
    position = start;
    throw error("this " + delimiter + " is never closed");
  }

  /** Reads a string in single or double quotes, with JSON's escapes. */
  public String quoted() {
    int start = position;
    delimited();
    Value array = new ValueParser().parse("[" + text.substring(start, position) + "]");
    if (array == null) {
      position = start;
      throw error("the string has an escape that JSON does not");
    }
    return requireNonNull(array.firstChild()).text();
  }

  public QueryException error(String problem) {
    return new QueryException(what, text, Math.min(position, text.length()), problem);
  }

  public QueryException expected(String thing) {
    return error(
        "expected "
            + thing
            + ", found "
            + (peek() == END
                ? "the end"
                : "'" + Character.toString(text.codePointAt(position)) + "'"));
  }
}
