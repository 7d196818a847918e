package jless.search.pattern;

import java.util.Arrays;

/** A set of {@link Nfa} nodes that keeps the order of adding, and is cleared in constant time. */
final class NodeSet {
  private final int[] indexes;
  private int[] nodes = new int[16];
  private int size;

  NodeSet(Nfa nfa) {
    indexes = new int[nfa.size()];
  }

  /** Adds the node, and returns whether it was new. */
  boolean add(int node) {
    if (contains(node)) {
      return false;
    }
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    indexes[node] = size;
    nodes[size++] = node;
    return true;
  }

  boolean contains(int node) {
    return indexes[node] < size && nodes[indexes[node]] == node;
  }

  int size() {
    return size;
  }

  int get(int index) {
    return nodes[index];
  }

  void clear() {
    size = 0;
  }

  /** A copy of the nodes at the indexes from {@code from} up to {@code to}. */
  int[] slice(int from, int to) {
    return Arrays.copyOfRange(nodes, from, to);
  }
}
