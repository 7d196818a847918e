package jless.search.pattern;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a pattern's groups captured, in text that is known to be a match. The automaton cannot
 * tell that, so jregex, a backtracking engine, goes over the match again. It is given the symbols
 * of the pattern's {@link Alphabet} as its characters, and so needs to know nothing of Unicode.
 *
 * <p>A backtracker cannot be interrupted and may take exponential time. So it runs only if a dry
 * run, which counts its steps, ends soon.
 */
final class Captures {
  private static final int MOST_STEPS = 20_000_000;

  /** The character for symbol 0, clear of those that jregex gives a meaning. */
  private static final int FIRST_SYMBOL = 0x100;

  private static final Neighbour[] NEIGHBOURS = Neighbour.values();

  private final Term pattern;
  private final Alphabet alphabet;

  Captures(Term pattern, Alphabet alphabet) {
    this.pattern = pattern;
    this.alphabet = alphabet;
  }

  /** See {@link Regex#groups}. */
  List<@Nullable String> of(String before, String match, String after) {
    int[] codePoints = match.codePoints().toArray();
    if (pattern.all().stream().anyMatch(Captures::defeatsJregex)) {
      throw new UserException(
          "The groups cannot be worked out where a repeat holds a counted group, or may be empty");
    }
    if (!endsSoon(new Nfa(pattern), before, codePoints, after)) {
      throw tooManyWays();
    }
    StringBuilder symbols = new StringBuilder();
    symbols.append(character(before.isEmpty() ? -1 : before.codePointBefore(before.length())));
    for (int codePoint : codePoints) {
      symbols.append(character(codePoint));
    }
    symbols.append(character(after.isEmpty() ? -1 : after.codePointAt(0)));
    // The two dots take the characters on either side, which only the anchors look at.
    jregex.Matcher matcher =
        new jregex.Pattern("(?s).(?:" + spell(pattern) + ").").matcher(symbols.toString());
    if (!matcher.matches()) {
      throw tooManyWays();
    }
    List<@Nullable String> groups = new ArrayList<>();
    for (int group = 1; group < matcher.groupCount(); group++) {
      groups.add(
          matcher.isCaptured(group)
              ? new String(codePoints, matcher.start(group) - 1, matcher.length(group))
              : null);
    }
    return groups;
  }

  private static UserException tooManyWays() {
    return new UserException(
        "The pattern can divide this match in too many ways to work out its groups");
  }

  private static boolean isCountedGroup(Term term) {
    return term instanceof Term.Repeat(Term body, int min, int max, boolean _)
        && !(body instanceof Term.One)
        && (min > 1 || (max > 1 && max != Term.UNBOUNDED));
  }

  /** jregex repeats an empty match for ever, and loses count of a group inside another repeat. */
  private static boolean defeatsJregex(Term term) {
    return term instanceof Term.Repeat(Term body, int _, int max, boolean _)
        && max > 1
        && (body.canBeEmpty() || body.all().stream().anyMatch(Captures::isCountedGroup));
  }

  /**
   * Whether a backtracker, trying the ways in their order, gets to the end of the match in few
   * enough steps.
   */
  private static boolean endsSoon(Nfa nfa, String before, int[] match, String after) {
    Alphabet symbols = nfa.alphabet();
    int[] text = new int[match.length + 2];
    text[0] =
        before.isEmpty() ? symbols.end() : symbols.symbol(before.codePointBefore(before.length()));
    for (int i = 0; i < match.length; i++) {
      text[i + 1] = symbols.symbol(match[i]);
    }
    text[match.length + 1] = after.isEmpty() ? symbols.end() : symbols.symbol(after.codePointAt(0));
    Deque<Place> untried = new ArrayDeque<>(List.of(new Place(nfa.start(), 1)));
    for (int steps = 0; steps < MOST_STEPS && !untried.isEmpty(); steps++) {
      Place place = untried.pop();
      int node = place.node();
      int at = place.position();
      boolean goesOn =
          switch (nfa.kind(node)) {
            case ACCEPT -> false;
            case CHARACTER -> at <= match.length && nfa.takes(node, text[at++]);
            case ASSERTION ->
                nfa.holds(node, symbols.neighbour(text[at - 1]), symbols.neighbour(text[at]));
            case SPLIT -> untried.offerFirst(new Place(nfa.secondWay(node), at));
          };
      if (goesOn) {
        untried.push(new Place(nfa.next(node), at));
      } else if (node == Nfa.ACCEPT && at > match.length) {
        return true;
      }
    }
    return false;
  }

  private record Place(int node, int position) {}

  /** The character that stands for a code point, or with -1 for what is beyond the text. */
  private char character(int codePoint) {
    return (char) (FIRST_SYMBOL + (codePoint < 0 ? alphabet.end() : alphabet.symbol(codePoint)));
  }

  private String spell(Term term) {
    List<String> parts = term.children().stream().map(this::spell).toList();
    return switch (term) {
      case Term.One one -> spellSet(alphabet.symbolsOf(one.set()));
      case Term.Sequence _ -> String.join("", parts);
      case Term.Alternation _ -> "(?:" + String.join("|", parts) + ")";
      case Term.Group _ -> "(" + parts.getFirst() + ")";
      case Term.Repeat repeat -> spellRepeat(repeat, parts.getFirst());
      case Term.Assertion assertion -> spellAssertion(assertion);
    };
  }

  private String spellRepeat(Term.Repeat repeat, String body) {
    String lazy = repeat.greedy() ? "" : "?";
    String max = repeat.max() == Term.UNBOUNDED ? "" : Integer.toString(repeat.max());
    String bounds =
        switch (repeat.min() + "," + max) {
          case "0," -> "*";
          case "1," -> "+";
          case "0,1" -> "?";
          default -> "{" + repeat.min() + "," + max + "}";
        };
    return (repeat.term() instanceof Term.One ? body : "(?:" + body + ")") + bounds + lazy;
  }

  private String spellAssertion(Term.Assertion assertion) {
    List<String> choices = new ArrayList<>();
    for (Neighbour before : NEIGHBOURS) {
      BitSet behind = new BitSet();
      BitSet ahead = new BitSet();
      for (int symbol = 0; symbol < alphabet.size(); symbol++) {
        Neighbour neighbour = alphabet.neighbour(symbol);
        behind.set(symbol, neighbour == before);
        ahead.set(symbol, assertion.anchor().holds(before, neighbour, assertion.unicode()));
      }
      choices.add("(?<=" + spellSet(behind) + ")(?=" + spellSet(ahead) + ")");
    }
    return "(?:" + String.join("|", choices) + ")";
  }

  private static String spellSet(BitSet symbols) {
    StringBuilder members = new StringBuilder("[\\x{1}"); // No text has it; a class needs a member.
    symbols.stream().forEach(symbol -> members.append((char) (FIRST_SYMBOL + symbol)));
    return members.append(']').toString();
  }
}
