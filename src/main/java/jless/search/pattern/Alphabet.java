package jless.search.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jless.base.Utf8;

/**
 * Divides the code points into the classes that one pattern cannot tell apart, and gives each class
 * a small number, its symbol. So a state of the automaton needs only a few transitions, and the
 * automaton knows nothing of Unicode. Thread-safe.
 */
final class Alphabet {
  private static final int ASCII = 128;

  /** The code points from {@code starts[i]} up to the next start have {@code symbols[i]}. */
  private final int[] starts;

  private final int[] symbols;

  /** A code point for each symbol. */
  private final List<Integer> examples = new ArrayList<>();

  private final Neighbour[] neighbours;
  private final char[] byByte = new char[256];

  /**
   * One more than the symbol of each code point that has been looked up, or 0. Threads may race to
   * fill it in, since they all write the same values.
   */
  private char[] remembered = {};

  Alphabet(Term pattern) {
    Set<CharSet> sets = new LinkedHashSet<>();
    boolean anchored = false;
    CharSet words = CharSet.NONE;
    for (Term term : pattern.all()) {
      if (term instanceof Term.One(CharSet set)) {
        sets.add(set);
      } else if (term instanceof Term.Assertion(Anchor anchor, boolean unicode)) {
        anchored = true;
        sets.add(CharSet.of('\n'));
        if (anchor.isAboutWords()) {
          sets.add(NamedSets.perl('w', false));
          sets.add(NamedSets.perl('w', unicode));
          if (unicode || words.isEmpty()) {
            words = NamedSets.perl('w', unicode);
          }
        }
      }
    }
    starts = CharSet.edgesOf(sets);
    symbols = classify(sets);
    neighbours = new Neighbour[size()];
    for (int symbol = 0; symbol < end(); symbol++) {
      neighbours[symbol] = anchored ? neighbourOf(examples.get(symbol), words) : Neighbour.OTHER;
    }
    neighbours[end()] = anchored ? Neighbour.NONE : Neighbour.OTHER;
    for (int value = 0; value < byByte.length; value++) {
      byByte[value] = (char) (value < ASCII ? lookUp(value) : size());
    }
  }

  /** Gives the same symbol to all the ranges that lie in the same sets. */
  private int[] classify(Set<CharSet> sets) {
    int[] classes = new int[starts.length];
    Map<BitSet, Integer> byMembership = new HashMap<>();
    for (int range = 0; range < starts.length; range++) {
      BitSet membership = new BitSet();
      int number = 0;
      for (CharSet set : sets) {
        membership.set(number++, set.contains(starts[range]));
      }
      if (byMembership.putIfAbsent(membership, examples.size()) == null) {
        examples.add(starts[range]);
      }
      classes[range] = byMembership.getOrDefault(membership, 0);
    }
    if (examples.size() >= Character.MAX_VALUE) {
      throw new PatternException("it has too many different characters", 1);
    }
    return classes;
  }

  private static Neighbour neighbourOf(int codePoint, CharSet words) {
    if (words.contains(codePoint)) {
      return codePoint < ASCII ? Neighbour.ASCII_WORD : Neighbour.OTHER_WORD;
    }
    return codePoint == '\n' ? Neighbour.NEWLINE : Neighbour.OTHER;
  }

  /** The number of symbols, {@link #end} included. */
  int size() {
    return examples.size() + 1;
  }

  /** The symbol for what lies beyond either end of the text. It is in no set. */
  int end() {
    return examples.size();
  }

  /** For each byte, the symbol of that ASCII character, or else {@link #size}. Not a copy. */
  char[] byByte() {
    return byByte;
  }

  int symbol(int codePoint) {
    if (codePoint < ASCII) {
      return byByte[codePoint];
    }
    if (codePoint > Character.MAX_VALUE) {
      return lookUp(codePoint);
    }
    char[] known = remembered;
    if (known.length == 0) {
      known = new char[Character.MAX_VALUE + 1];
      remembered = known;
    }
    if (known[codePoint] == 0) {
      known[codePoint] = (char) (lookUp(codePoint) + 1);
    }
    return known[codePoint] - 1;
  }

  /** The symbol of the {@code length} bytes of UTF-8 at {@code index}. */
  int symbol(byte[] text, int index, int length) {
    return text[index] >= 0 ? byByte[text[index]] : symbol(Utf8.codePoint(text, index, length));
  }

  private int lookUp(int codePoint) {
    int found = Arrays.binarySearch(starts, codePoint);
    return symbols[found >= 0 ? found : -found - 2];
  }

  Neighbour neighbour(int symbol) {
    return neighbours[symbol];
  }

  /** The symbols of the members of one of the pattern's sets. */
  BitSet symbolsOf(CharSet set) {
    BitSet members = new BitSet();
    for (int symbol = 0; symbol < end(); symbol++) {
      members.set(symbol, set.contains(examples.get(symbol)));
    }
    return members;
  }
}
