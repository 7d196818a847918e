package jless.search.pattern;

/** A pattern being read, a code point at a time. */
final class PatternText {
  static final int END = -1;

  private final int[] characters;

  /** For each character, its column in the pattern as the user typed it. */
  private final int[] columns;

  private int length;
  int position;

  /** The letters of the flags that are on at this position. */
  String flags;

  /**
   * With {@code literalBrackets}, a bracket or brace is read as if it were escaped, and an escaped
   * one as if it were not.
   */
  PatternText(String pattern, boolean literalBrackets, String flags) {
    this.flags = flags;
    int[] typed = pattern.codePoints().toArray();
    characters = new int[2 * typed.length];
    columns = new int[2 * typed.length + 1];
    for (int i = 0; i < typed.length; i++) {
      int column = i + 1;
      boolean escaped = typed[i] == '\\' && i + 1 < typed.length;
      int c = typed[escaped ? ++i : i];
      if (escaped != (literalBrackets && "[]{}".indexOf(c) >= 0)) {
        add('\\', column);
      }
      add(c, column);
    }
    columns[length] = typed.length + 1;
  }

  private void add(int c, int column) {
    characters[length] = c;
    columns[length++] = column;
  }

  boolean hasFlag(char flag) {
    return flags.indexOf(flag) >= 0;
  }

  /** Skips the spaces and comments of a verbose pattern, and returns the next character unread. */
  int skipLayout() {
    boolean comment = false;
    while (hasFlag('x')
        && peek() != END
        && (comment || isAt("#") || Character.isWhitespace(peek()))) {
      int c = next();
      comment = c == '#' || (comment && c != '\n');
    }
    return peek();
  }

  int peek() {
    return position < length ? characters[position] : END;
  }

  int next() {
    return position < length ? characters[position++] : END;
  }

  boolean isAt(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (position + i >= length || characters[position + i] != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  boolean accept(String text) {
    boolean found = isAt(text);
    position += found ? text.length() : 0;
    return found;
  }

  /** Accepts text with or without a backslash before it, for places where both mean the same. */
  boolean acceptEither(String text) {
    return accept(text) || accept("\\" + text);
  }

  /** Returns the text up to a closing bracket, escaped or not, and consumes both. */
  String until(String closer) {
    int start = position;
    StringBuilder text = new StringBuilder();
    while (!acceptEither(closer)) {
      if (peek() == END) {
        throw error("'" + closer + "' is missing", start - 1);
      }
      text.appendCodePoint(next());
    }
    return text.toString();
  }

  PatternException error(String problem, int at) {
    return new PatternException(problem, columns[Math.clamp(at, 0, length)]);
  }

  /** All of the pattern, as it is read. */
  @Override
  public String toString() {
    return new String(characters, 0, length);
  }
}
