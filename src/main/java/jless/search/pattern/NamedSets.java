package jless.search.pattern;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The Perl and POSIX character classes, such as {@code \w} and {@code [:alpha:]}. */
final class NamedSets {
  /** Unicode has no letter or digit from this code point on, but for variation selectors. */
  private static final int ASSIGNED = 0x32400;

  private static final Map<Integer, CharSet> UNICODE = new ConcurrentHashMap<>();

  private NamedSets() {}

  /** The set for {@code \d}, {@code \s} or {@code \w}, by its letter. */
  static CharSet perl(int letter, boolean unicode) {
    if (!unicode) {
      return CharSet.ranges(letter == 'd' ? "09" : letter == 's' ? "\t\r  " : "09AZ__az");
    }
    return UNICODE.computeIfAbsent(letter, NamedSets::unicodePerl);
  }

  private static CharSet unicodePerl(int letter) {
    return switch (letter) {
      case 'd' -> CharSet.where(ASSIGNED, Character::isDigit);
      case 's' ->
          CharSet.where(0x3001, c -> (c >= 9 && c <= 13) || c == 0x85 || Character.isSpaceChar(c));
      default -> CharSet.where(ASSIGNED, NamedSets::isWord).union(CharSet.range(0xE0100, 0xE01EF));
    };
  }

  private static boolean isWord(int c) {
    return switch (Character.getType(c)) {
      case Character.UPPERCASE_LETTER,
          Character.LOWERCASE_LETTER,
          Character.OTHER_LETTER,
          Character.NON_SPACING_MARK,
          Character.ENCLOSING_MARK,
          Character.COMBINING_SPACING_MARK,
          Character.DECIMAL_DIGIT_NUMBER,
          Character.CONNECTOR_PUNCTUATION ->
          true;
      case Character.UNASSIGNED -> false;
      default -> Character.isAlphabetic(c) || c == 0x200C || c == 0x200D;
    };
  }

  static @Nullable CharSet posix(String name) {
    return switch (name) {
      case "alnum" -> CharSet.ranges("09AZaz");
      case "alpha" -> CharSet.ranges("AZaz");
      case "ascii" -> CharSet.ranges("\0\177");
      case "blank" -> CharSet.ranges("\t\t  ");
      case "cntrl" -> CharSet.ranges("\0\37\177\177");
      case "digit" -> perl('d', false);
      case "graph" -> CharSet.ranges("!~");
      case "lower" -> CharSet.ranges("az");
      case "print" -> CharSet.ranges(" ~");
      case "punct" -> CharSet.ranges("!/:@[`{~");
      case "space" -> perl('s', false);
      case "upper" -> CharSet.ranges("AZ");
      case "word" -> perl('w', false);
      case "xdigit" -> CharSet.ranges("09AFaf");
      default -> null;
    };
  }
}
