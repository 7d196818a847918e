package jless.search.pattern;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** An immutable set of code points. */
final class CharSet {
  static final int LIMIT = Character.MAX_CODE_POINT + 1;
  static final CharSet NONE = new CharSet(new int[0]);

  private static final int LAST_CASED = 0x1E943;

  /** The ranges in ascending order, each as its first code point and the one after its last. */
  private final int[] edges;

  private CharSet(int[] edges) {
    this.edges = edges;
  }

  static CharSet range(int first, int last) {
    return new CharSet(new int[] {first, last + 1});
  }

  /** The ranges that each pair of characters gives the first and last of. */
  static CharSet ranges(String pairs) {
    CharSet set = NONE;
    for (int i = 0; i < pairs.length(); i += 2) {
      set = set.union(range(pairs.charAt(i), pairs.charAt(i + 1)));
    }
    return set;
  }

  static CharSet of(int c) {
    return range(c, c);
  }

  /** The characters below {@code limit} that pass a test. */
  static CharSet where(int limit, IntPredicate test) {
    IntStream.Builder edges = IntStream.builder();
    boolean inside = false;
    for (int c = 0; c <= limit; c++) {
      if (inside != (c < limit && test.test(c))) {
        inside = !inside;
        edges.add(c);
      }
    }
    return new CharSet(edges.build().toArray());
  }

  boolean contains(int c) {
    int found = Arrays.binarySearch(edges, c);
    return (found >= 0 ? found + 1 : -found - 1) % 2 == 1;
  }

  boolean containsAny(String characters) {
    for (int i = 0; i < characters.length(); i++) {
      if (contains(characters.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  boolean isEmpty() {
    return edges.length == 0;
  }

  /** Zero and every code point at which one of the sets begins or ends a range, ascending. */
  static int[] edgesOf(Collection<CharSet> sets) {
    BitSet all = new BitSet();
    all.set(0);
    for (CharSet set : sets) {
      for (int edge : set.edges) {
        all.set(edge % LIMIT);
      }
    }
    int[] sorted = new int[all.cardinality()];
    for (int i = 1; i < sorted.length; i++) {
      sorted[i] = all.nextSetBit(sorted[i - 1] + 1);
    }
    return sorted;
  }

  /** The first members in order, up to this many. */
  int[] members(int limit) {
    int size = 0;
    for (int i = 0; i < edges.length; i += 2) {
      size += edges[i + 1] - edges[i];
    }
    int[] members = new int[Math.min(size, limit)];
    for (int i = 0, count = 0; count < members.length; i += 2) {
      for (int c = edges[i]; c < edges[i + 1] && count < members.length; c++) {
        members[count++] = c;
      }
    }
    return members;
  }

  CharSet union(CharSet other) {
    return combine(other, c -> contains(c) || other.contains(c));
  }

  CharSet intersection(CharSet other) {
    return combine(other, c -> contains(c) && other.contains(c));
  }

  CharSet minus(CharSet other) {
    return combine(other, c -> contains(c) && !other.contains(c));
  }

  CharSet complement() {
    return range(0, LIMIT - 1).minus(this);
  }

  /**
   * Adds the other cases of its letters. An ASCII letter is never paired with a non-ASCII one, so
   * {@code s} does not match the long s, {@code ſ}.
   *
   * @param unicode whether letters beyond ASCII have other cases
   */
  CharSet ignoringCase(boolean unicode) {
    BitSet others = new BitSet();
    for (int c : intersection(range(0, unicode ? LAST_CASED : 127)).members(LIMIT)) {
      int upper = Character.toUpperCase(c);
      int finalSigma = upper == 'Σ' ? 'ς' : c;
      for (int other :
          new int[] {upper, Character.toLowerCase(upper), Character.toLowerCase(c), finalSigma}) {
        if ((other < 128) == (c < 128)) {
          others.set(other);
        }
      }
    }
    IntStream.Builder ranges = IntStream.builder();
    for (int c = others.nextSetBit(0); c >= 0; c = others.nextSetBit(others.nextClearBit(c))) {
      ranges.add(c).add(others.nextClearBit(c));
    }
    return union(new CharSet(ranges.build().toArray()));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CharSet set && Arrays.equals(edges, set.edges);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(edges);
  }

  /** Builds the set that passes a test, which can change only at an edge of one of the two sets. */
  private CharSet combine(CharSet other, IntPredicate test) {
    int[] candidates = Arrays.copyOf(edges, edges.length + other.edges.length);
    System.arraycopy(other.edges, 0, candidates, edges.length, other.edges.length);
    Arrays.sort(candidates);
    int count = 0;
    for (int c : candidates) {
      if (test.test(c) != (count % 2 == 1)) {
        candidates[count++] = c;
      }
    }
    return new CharSet(Arrays.copyOf(candidates, count));
  }
}
