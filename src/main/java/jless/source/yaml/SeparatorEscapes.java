package jless.source.yaml;

/**
 * Adds the escapes {@code \L} and {@code \P}, which the parser lacks. It is given their backslash
 * as a Unicode noncharacter, which it takes for a letter. What that stands for shows only once the
 * scalar's style is known.
 */
final class SeparatorEscapes {
  static final char MASK = '\uFDEF';

  private SeparatorEscapes() {}

  static boolean isLetter(int c) {
    return c == 'L' || c == 'P';
  }

  static String unmask(String text, boolean doubleQuoted) {
    return text.replace(MASK + "L", doubleQuoted ? "\u2028" : "\\L")
        .replace(MASK + "P", doubleQuoted ? "\u2029" : "\\P");
  }
}
