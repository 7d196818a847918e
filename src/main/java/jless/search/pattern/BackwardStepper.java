package jless.search.pattern;

import java.util.Arrays;

/**
 * Steps from the end of a match towards its start, along the automaton's edges in reverse. A
 * state's live nodes are those from which the text read so far leads to that end, and {@link
 * State#MATCHED} says that a match can start after the character that was read last.
 */
final class BackwardStepper implements Stepper {
  private final Nfa nfa;
  private final Closure opening;
  private final NodeSet reached;
  private final NodeSet targets;

  /**
   * The edges into each node as a linked list, which ends in -1. Edge {@code 2n} leaves node {@code
   * n} by its preferred way, and edge {@code 2n + 1} by its second.
   */
  private final int[] firstEdgeInto;

  private final int[] nextEdge;

  BackwardStepper(Nfa nfa) {
    this.nfa = nfa;
    this.opening = new Closure(nfa);
    this.reached = new NodeSet(nfa);
    this.targets = new NodeSet(nfa);
    this.firstEdgeInto = new int[nfa.size()];
    this.nextEdge = new int[2 * nfa.size()];
    Arrays.fill(firstEdgeInto, -1);
    for (int node = Nfa.ACCEPT + 1; node < nfa.size(); node++) {
      link(2 * node, nfa.next(node));
      if (nfa.kind(node) == Nfa.Kind.SPLIT) {
        link(2 * node + 1, nfa.secondWay(node));
      }
    }
  }

  private void link(int edge, int target) {
    nextEdge[edge] = firstEdgeInto[target];
    firstEdgeInto[target] = edge;
  }

  @Override
  public State step(State state, int symbol) {
    Neighbour before = nfa.alphabet().neighbour(symbol);
    opening.reset(before, state.last());
    opening.follow(nfa.start());
    reached.clear();
    targets.clear();
    int flags = 0;
    for (int node : state.live().toArray()) {
      reached.add(node);
      flags |= opening.reached().contains(node) ? State.MATCHED : 0;
    }
    for (int i = 0; i < reached.size(); i++) {
      for (int edge = firstEdgeInto[reached.get(i)]; edge >= 0; edge = nextEdge[edge]) {
        int source = edge / 2;
        Nfa.Kind kind = nfa.kind(source);
        if (kind == Nfa.Kind.CHARACTER) {
          if (nfa.takes(source, symbol)) {
            targets.add(source);
          }
        } else if (kind == Nfa.Kind.SPLIT || nfa.holds(source, before, state.last())) {
          reached.add(source);
        }
      }
    }
    flags |= targets.size() == 0 ? State.DEAD : 0;
    return new State(
        flags, before, NodeList.sorted(targets.slice(0, targets.size())), NodeList.EMPTY);
  }
}
