package jless.search.pattern;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Character classes that have names, with their members from the JDK's Unicode tables. */
final class NamedSets {
  /** Unicode has no letter or digit from this code point on, so tests for them can stop here. */
  private static final int ASSIGNED = 0x32400;

  private static final Map<String, String> POSIX =
      Map.ofEntries(
          Map.entry("alnum", "\\p{Alnum}"), Map.entry("alpha", "\\p{Alpha}"),
          Map.entry("ascii", "\\p{ASCII}"), Map.entry("blank", "\\p{Blank}"),
          Map.entry("cntrl", "\\p{Cntrl}"), Map.entry("digit", "\\d"),
          Map.entry("graph", "\\p{Graph}"), Map.entry("lower", "\\p{Lower}"),
          Map.entry("print", "\\p{Print}"), Map.entry("punct", "\\p{Punct}"),
          Map.entry("space", "\\s"), Map.entry("upper", "\\p{Upper}"),
          Map.entry("word", "\\w"), Map.entry("xdigit", "\\p{XDigit}"));

  private static final Map<String, String> CATEGORIES =
      Map.of(
          "letter",
          "L",
          "mark",
          "M",
          "number",
          "N",
          "symbol",
          "S",
          "separator",
          "Z",
          "uppercaseletter",
          "Lu",
          "lowercaseletter",
          "Ll",
          "decimalnumber",
          "Nd",
          "currencysymbol",
          "Sc");

  private static final Map<String, CharSet> KNOWN = new ConcurrentHashMap<>();

  private NamedSets() {}

  /** The set for {@code \d}, {@code \s} or {@code \w}, by its letter. */
  static CharSet perl(int letter) {
    return KNOWN.computeIfAbsent(
        "\\" + (char) letter,
        _ ->
            switch (letter) {
              case 'd' -> CharSet.where(ASSIGNED, Character::isDigit);
              case 's' ->
                  CharSet.where(
                      0x3001, c -> (c >= 9 && c <= 13) || c == 0x85 || Character.isSpaceChar(c));
              default -> CharSet.where(ASSIGNED, NamedSets::isWord);
            });
  }

  private static boolean isWord(int c) {
    return switch (Character.getType(c)) {
      case Character.NON_SPACING_MARK,
          Character.ENCLOSING_MARK,
          Character.COMBINING_SPACING_MARK,
          Character.DECIMAL_DIGIT_NUMBER,
          Character.CONNECTOR_PUNCTUATION ->
          true;
      default -> Character.isAlphabetic(c) || c == 0x200C || c == 0x200D;
    };
  }

  static @Nullable CharSet posix(String name) {
    String spelling = POSIX.get(name);
    return spelling == null ? null : matching(spelling, 128);
  }

  /** A general category, script or binary property, as named in {@code \p{…}}. */
  static @Nullable CharSet property(String written) {
    String name =
        written.substring(Math.max(written.indexOf('='), written.indexOf(':')) + 1).trim();
    name = CATEGORIES.getOrDefault(name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", ""), name);
    if (!name.matches("\\w+")) {
      return null;
    }
    try {
      return KNOWN.computeIfAbsent(name, known -> matching("\\p{Is" + known + "}", CharSet.LIMIT));
    } catch (IllegalArgumentException _) {
      return null;
    }
  }

  private static CharSet matching(String javaClass, int limit) {
    Matcher matcher = Pattern.compile(javaClass).matcher("");
    return CharSet.where(limit, c -> matcher.reset(Character.toString(c)).matches());
  }
}
