package jless.search.pattern;

import java.util.Arrays;

/** Finds the nodes that can be reached at one position of the text, without taking a character. */
final class Closure {
  private final Nfa nfa;
  private final NodeSet reached;
  private int[] secondWays = new int[16];
  private Neighbour before = Neighbour.NONE;
  private Neighbour after = Neighbour.NONE;

  Closure(Nfa nfa) {
    this.nfa = nfa;
    this.reached = new NodeSet(nfa);
  }

  /** Starts afresh at a position between these two kinds of character. */
  void reset(Neighbour before, Neighbour after) {
    this.before = before;
    this.after = after;
    reached.clear();
  }

  /** The nodes reached since the reset, in order of preference. */
  NodeSet reached() {
    return reached;
  }

  /**
   * Adds all that a node leads to. It stops and returns true on reaching {@link Nfa#ACCEPT}, since
   * a way that ranks below a match is never taken.
   */
  boolean follow(int first) {
    int pending = 0;
    for (int node = first; node != Nfa.ACCEPT; ) {
      boolean isNew = reached.add(node);
      Nfa.Kind kind = nfa.kind(node);
      if (isNew && kind == Nfa.Kind.SPLIT) {
        if (pending == secondWays.length) {
          secondWays = Arrays.copyOf(secondWays, 2 * pending);
        }
        secondWays[pending++] = nfa.secondWay(node);
        node = nfa.next(node);
      } else if (isNew && kind == Nfa.Kind.ASSERTION && nfa.holds(node, before, after)) {
        node = nfa.next(node);
      } else if (pending > 0) {
        node = secondWays[--pending];
      } else {
        return false;
      }
    }
    return true;
  }
}
