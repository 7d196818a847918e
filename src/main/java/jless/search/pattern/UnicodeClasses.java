package jless.search.pattern;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The classes named in {@code \p{…}}: general categories, scripts and binary properties, with their
 * members from the JDK's tables. Case, spaces, hyphens and underscores in a name do not matter.
 */
final class UnicodeClasses {
  /** The short and the long name of each category, in the order of {@link Character#getType}. */
  private static final List<String> CATEGORIES =
      List.of(
          """
          cn unassigned, lu uppercaseletter, ll lowercaseletter, lt titlecaseletter,
          lm modifierletter, lo otherletter, mn nonspacingmark, me enclosingmark, mc spacingmark,
          nd decimalnumber, nl letternumber, no othernumber, zs spaceseparator, zl lineseparator,
          zp paragraphseparator, cc control, cf format, - -, co privateuse, cs surrogate,
          pd dashpunctuation, ps openpunctuation, pe closepunctuation, pc connectorpunctuation,
          po otherpunctuation, sm mathsymbol, sc currencysymbol, sk modifiersymbol, so othersymbol,
          pi initialpunctuation, pf finalpunctuation\
          """
              .split(",\\s"));

  private static final Map<String, CharSet> KNOWN = new ConcurrentHashMap<>();

  private UnicodeClasses() {}

  /** The class for a name such as {@code Lu}, {@code Greek} or {@code sc!=Greek}, if it has one. */
  static @Nullable CharSet named(String written) {
    String[] parts = loose(written).split("!=|=|:", 2);
    String name = parts[parts.length - 1].replaceFirst("^is", "");
    IntPredicate test =
        switch (parts.length == 1 ? "" : parts[0]) {
          case "" -> either(category(name), either(property(name), script(name)));
          case "gc", "generalcategory" -> category(name);
          case "sc", "script", "scx", "scriptextensions" -> script(name);
          default -> null;
        };
    if (test == null) {
      return null;
    }
    CharSet set = KNOWN.computeIfAbsent(name, _ -> CharSet.where(CharSet.LIMIT, test));
    return written.contains("!=") ? set.complement() : set;
  }

  private static String loose(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
  }

  private static @Nullable IntPredicate either(
      @Nullable IntPredicate first, @Nullable IntPredicate second) {
    return first != null ? first : second;
  }

  private static @Nullable IntPredicate category(String name) {
    String shortName =
        switch (name) {
          case "letter", "mark", "number", "symbol", "punctuation", "punct" -> name.substring(0, 1);
          case "combiningmark" -> "m";
          case "separator" -> "z";
          case "other" -> "c";
          case "casedletter" -> "lc";
          case "digit" -> "nd";
          case "cntrl" -> "cc";
          default -> name;
        };
    int types = 0;
    for (int type = 0; type < CATEGORIES.size(); type++) {
      String[] names = CATEGORIES.get(type).split(" ", 2);
      boolean included =
          List.of(names[0], names[1], names[0].substring(0, 1)).contains(shortName)
              || (shortName.equals("lc") && List.of("lu", "ll", "lt").contains(names[0]));
      types |= included ? 1 << type : 0;
    }
    int mask = types;
    return mask == 0 ? null : c -> (mask >> Character.getType(c) & 1) != 0;
  }

  private static @Nullable IntPredicate property(String name) {
    return switch (name) {
      case "any" -> _ -> true;
      case "ascii" -> c -> c < 128;
      case "assigned" -> Character::isDefined;
      case "alphabetic", "alpha" -> Character::isAlphabetic;
      case "lowercase", "lower" -> Character::isLowerCase;
      case "uppercase", "upper" -> Character::isUpperCase;
      case "titlecase" -> Character::isTitleCase;
      case "whitespace", "wspace", "space" -> NamedSets.perl('s', true)::contains;
      case "word" -> NamedSets.perl('w', true)::contains;
      case "alnum" -> c -> Character.isAlphabetic(c) || Character.isDigit(c);
      case "asciihexdigit", "ahex" -> CharSet.ranges("09AFaf")::contains;
      case "hexdigit", "hex", "xdigit" -> CharSet.ranges("09AFaf０９ＡＦａｆ")::contains;
      case "ideographic", "ideo" -> Character::isIdeographic;
      case "joincontrol", "joinc" -> c -> c == 0x200C || c == 0x200D;
      case "noncharactercodepoint", "nchar" ->
          c -> (c & 0xFFFE) == 0xFFFE || (c >= 0xFDD0 && c <= 0xFDEF);
      case "emoji" -> Character::isEmoji;
      case "emojipresentation", "epres" -> Character::isEmojiPresentation;
      case "emojimodifier", "emod" -> Character::isEmojiModifier;
      case "emojimodifierbase", "ebase" -> Character::isEmojiModifierBase;
      case "emojicomponent", "ecomp" -> Character::isEmojiComponent;
      case "extendedpictographic", "extpict" -> Character::isExtendedPictographic;
      default -> null;
    };
  }

  private static @Nullable IntPredicate script(String name) {
    String known = name;
    for (Character.UnicodeScript script : Character.UnicodeScript.values()) {
      if (loose(script.name()).equals(name)) {
        known = script.name();
      }
    }
    try {
      Character.UnicodeScript script = Character.UnicodeScript.forName(known);
      return c -> Character.UnicodeScript.of(c) == script;
    } catch (IllegalArgumentException _) {
      return null;
    }
  }
}
