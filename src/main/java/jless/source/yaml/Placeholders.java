package jless.source.yaml;

/**
 * Keeps the {@code {{ … }}} of Helm, Jinja and other templates as written. To YAML that is a
 * mapping whose key is a mapping. So the parser is given a placeholder's punctuation as Unicode
 * noncharacters, which it takes for letters, and they are changed back in the scalars it returns.
 */
final class Placeholders {
  static final int MAX_LENGTH = 2048;

  private static final String PUNCTUATION = "{}[],:#";
  private static final char FIRST_MASK = '\uFDD0';

  private Placeholders() {}

  /**
   * The end of the placeholder that starts at {@code start}, or {@code start} if none does. A
   * placeholder is on one line, and its braces and quotes are balanced. That rules out braces that
   * belong to different values, such as two in a string and two that close mappings.
   */
  static int end(byte[] bytes, int start, int length) {
    int limit = Math.min(length, start + MAX_LENGTH) - 1;
    if (start >= limit || bytes[start + 1] != '{') {
      return start;
    }
    int depth = 0;
    int quote = 0;
    for (int p = start + 2; p < limit && !LineKind.isBreak(bytes[p]); p++) {
      int c = bytes[p];
      if (quote != 0) {
        if (c == quote) {
          quote = 0;
        }
      } else if (c == '"' || c == '\'') {
        quote = c;
      } else if (c == '{') {
        depth++;
      } else if (c == '}' && depth-- == 0) {
        return bytes[p + 1] == '}' ? p + 2 : start;
      }
    }
    return start;
  }

  static int mask(int codePoint) {
    int index = PUNCTUATION.indexOf(codePoint);
    return index < 0 ? codePoint : FIRST_MASK + index;
  }

  static String unmask(String text) {
    if (text.indexOf(FIRST_MASK) < 0) {
      return text;
    }
    String plain = text;
    for (int i = 0; i < PUNCTUATION.length(); i++) {
      plain = plain.replace((char) (FIRST_MASK + i), PUNCTUATION.charAt(i));
    }
    return plain;
  }
}
