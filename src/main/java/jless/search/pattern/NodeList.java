package jless.search.pattern;

import java.util.Arrays;

/**
 * An immutable list of {@link Nfa} nodes. A counted repeat such as {@code \w{2000}} can be at
 * thousands of evenly spaced nodes at once, so the list is stored as runs, which keeps the states
 * of such a pattern small enough to be cached.
 */
final class NodeList {
  static final NodeList EMPTY = new NodeList(new int[0], 0);

  /** Three numbers for each run: its first node, the step to the next, and its length. */
  private final int[] runs;

  private final int size;

  private NodeList(int[] runs, int size) {
    this.runs = runs;
    this.size = size;
  }

  static NodeList of(int... nodes) {
    if (nodes.length == 0) {
      return EMPTY;
    }
    int[] runs = new int[3 * Math.ceilDiv(nodes.length, 2)];
    int used = 0;
    for (int first = 0, end; first < nodes.length; first = end) {
      int step = first + 1 < nodes.length ? nodes[first + 1] - nodes[first] : 0;
      end = first + 1;
      while (end < nodes.length && nodes[end] - nodes[end - 1] == step) {
        end++;
      }
      runs[used++] = nodes[first];
      runs[used++] = step;
      runs[used++] = end - first;
    }
    return new NodeList(Arrays.copyOf(runs, used), nodes.length);
  }

  /** Makes a list of nodes whose order means nothing, such that equal sets give equal lists. */
  static NodeList sorted(int[] nodes) {
    Arrays.sort(nodes);
    return of(nodes);
  }

  int[] toArray() {
    int[] nodes = new int[size];
    int count = 0;
    for (int run = 0; run < runs.length; run += 3) {
      for (int i = 0; i < runs[run + 2]; i++) {
        nodes[count++] = runs[run] + i * runs[run + 1];
      }
    }
    return nodes;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** About how much memory it takes. */
  int bytes() {
    return isEmpty() ? 0 : 40 + Integer.BYTES * runs.length;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NodeList list && Arrays.equals(runs, list.runs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(runs);
  }
}
