package jless.search.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The characters that the engine sees. ASCII stands for itself; any other code point becomes one
 * char, shared by all that the pattern cannot tell apart. So the engine needs to know nothing of
 * Unicode, and {@code .} cannot match half an emoji.
 */
public final class Alphabet {
  /** A char that is in no set. */
  static final char NOTHING = '\uFFFF';

  private static final int ASCII = 128;

  /** The code points from {@code starts[i]} up to the next start have {@code symbols[i]}. */
  private final int[] starts;

  private final char[] symbols;

  /** A code point for each symbol above ASCII. */
  private final List<Integer> examples = new ArrayList<>();

  Alphabet(List<CharSet> sets) {
    starts =
        IntStream.concat(IntStream.of(ASCII), sets.stream().flatMapToInt(CharSet::edges))
            .filter(edge -> edge >= ASCII && edge < CharSet.LIMIT)
            .sorted()
            .distinct()
            .toArray();
    symbols = new char[starts.length];
    Map<BitSet, Character> byMembership = new HashMap<>();
    for (int i = 0; i < starts.length; i++) {
      BitSet membership = new BitSet();
      for (int set = 0; set < sets.size(); set++) {
        membership.set(set, sets.get(set).contains(starts[i]));
      }
      Character known = byMembership.putIfAbsent(membership, (char) (ASCII + examples.size()));
      symbols[i] = known != null ? known : (char) (ASCII + examples.size());
      if (known == null) {
        examples.add(starts[i]);
      }
    }
  }

  public char symbol(int codePoint) {
    if (codePoint < ASCII) {
      return (char) codePoint;
    }
    int found = Arrays.binarySearch(starts, codePoint);
    return symbols[found >= 0 ? found : -found - 2];
  }

  /** A jregex class of the symbols for one of the pattern's sets. */
  String spell(CharSet set) {
    StringBuilder members = new StringBuilder();
    int count = 0;
    for (int symbol = 0; symbol < ASCII + examples.size(); symbol++) {
      if (set.contains(symbol < ASCII ? symbol : examples.get(symbol - ASCII))) {
        members.append("\\x{").append(Integer.toHexString(symbol)).append('}');
        count++;
      }
    }
    return count == 1 ? members.toString() : count == 0 ? "\\x{fffe}" : "[" + members + "]";
  }
}
