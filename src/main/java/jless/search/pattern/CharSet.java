package jless.search.pattern;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** An immutable set of code points. */
public final class CharSet {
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

  IntStream edges() {
    return Arrays.stream(edges);
  }

  /** The members, in order. */
  public IntStream members() {
    return IntStream.range(0, edges.length / 2)
        .flatMap(i -> IntStream.range(edges[2 * i], edges[2 * i + 1]));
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
   */
  CharSet ignoringCase() {
    BitSet others = new BitSet();
    intersection(range(0, LAST_CASED))
        .members()
        .forEach(
            c -> {
              int upper = Character.toUpperCase(c);
              int finalSigma = upper == 'Σ' ? 'ς' : c;
              for (int other :
                  new int[] {
                    upper, Character.toLowerCase(upper), Character.toLowerCase(c), finalSigma
                  }) {
                if ((other < 128) == (c < 128)) {
                  others.set(other);
                }
              }
            });
    return union(where(others.length(), others::get));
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
