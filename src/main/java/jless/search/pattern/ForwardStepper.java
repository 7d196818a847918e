package jless.search.pattern;

/**
 * Steps towards the ends of the leftmost-first matches, one match after another. Empty matches are
 * passed over, unless the state asks for {@link State#ANY_MATCH}.
 *
 * <p>Finding every match is quadratic if it is done naively. On a long run of {@code a}, the
 * pattern {@code a.*z|a} reads to the end of the line before it settles for one letter, and then
 * does so again from the next. Here the nodes that failed stay in the state as <em>doomed</em>, and
 * a later attempt that runs into one is dropped at once. So the search reads past a position in
 * vain at most once for each node.
 */
final class ForwardStepper implements Stepper {
  private final Nfa nfa;
  private final Closure closure;

  /** The nodes of the state being built: first the doomed ones, then the live ones. */
  private final NodeSet targets;

  /** How many of the closure's nodes have been offered the character. */
  private int advanced;

  ForwardStepper(Nfa nfa) {
    this.nfa = nfa;
    this.closure = new Closure(nfa);
    this.targets = new NodeSet(nfa);
  }

  @Override
  public State step(State state, int symbol) {
    Neighbour next = nfa.alphabet().neighbour(symbol);
    targets.clear();
    resetClosure(state.last(), next);
    advance(state.doomed().toArray(), symbol);
    int doomed = targets.size();
    boolean matched = advance(state.live().toArray(), symbol);
    int flags = state.flags() & (State.STARTS | State.RESUMES | State.ANY_MATCH);
    if (state.has(State.REPORTED)) {
      doomed = targets.size();
      flags |= State.STARTS;
    } else if (matched) {
      flags = flagsAfterMatch(flags, doomed);
    }
    if ((flags & State.STARTS) != 0) {
      if (matched) {
        resetClosure(state.last(), next); // The match cut the closure short.
      }
      boolean matchedEmpty = advance(new int[] {nfa.start()}, symbol);
      flags |= matchedEmpty && state.has(State.ANY_MATCH) ? State.MATCHED : 0;
    }
    if (symbol == nfa.alphabet().end() || nfa.isAnchoredAtStart()) {
      flags &= ~State.STARTS;
    }
    if (targets.size() == doomed && (flags & State.STARTS) == 0) {
      return new State(flags | State.DEAD, next, NodeList.EMPTY, NodeList.EMPTY);
    }
    return new State(
        flags,
        next,
        NodeList.of(targets.slice(doomed, targets.size())),
        NodeList.sorted(targets.slice(0, doomed)));
  }

  /** Decides what a match means, given the targets from {@code firstLive} on, which outrank it. */
  private int flagsAfterMatch(int flags, int firstLive) {
    int settled = flags & ~State.STARTS;
    if (targets.size() == firstLive || (flags & State.ANY_MATCH) != 0) {
      return settled | State.MATCHED | ((flags & State.RESUMES) != 0 ? State.STARTS : 0);
    }
    for (int i = firstLive; i < targets.size(); i++) {
      if (nfa.isSureToAccept(targets.get(i))) {
        return settled; // A longer match is certain, so this one is not worth an event.
      }
    }
    return settled | State.TENTATIVE;
  }

  private void resetClosure(Neighbour before, Neighbour after) {
    closure.reset(before, after);
    advanced = 0;
  }

  /**
   * Adds to the targets where the symbol leads from each node in turn, up to the first node that
   * has matched. Returns whether one has.
   */
  private boolean advance(int[] nodes, int symbol) {
    boolean matched = false;
    for (int i = 0; i < nodes.length && !matched; i++) {
      matched = closure.follow(nodes[i]);
    }
    for (NodeSet reached = closure.reached(); advanced < reached.size(); advanced++) {
      int node = reached.get(advanced);
      if (nfa.kind(node) == Nfa.Kind.CHARACTER && nfa.takes(node, symbol)) {
        targets.add(nfa.next(node));
      }
    }
    return matched;
  }
}
