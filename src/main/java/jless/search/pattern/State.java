package jless.search.pattern;

/**
 * A state of the deterministic automaton: all the places in the {@link Nfa} that the text so far
 * can have led to. An anchor depends on the next character, so a match is reported one character
 * late, by the state that this character leads to.
 *
 * @param flags what happened on the way into this state, and what the search may do from here
 * @param last the kind of the character that was read last
 * @param live the nodes that may lead to a match, the preferred ones first
 * @param doomed nodes that are known to lead to no match in this text; see {@link ForwardStepper}
 */
record State(int flags, Neighbour last, NodeList live, NodeList doomed) {
  /** An event: a match ended before the last character, and it is final. */
  static final int MATCHED = 1;

  /** An event: a match ended before the last character, but a longer one may yet replace it. */
  static final int TENTATIVE = 2;

  /** An event: nothing more can match. */
  static final int DEAD = 4;

  static final int EVENTS = MATCHED | TENTATIVE | DEAD;

  /** A match may start at the next character. */
  static final int STARTS = 8;

  /** After a match, the search goes on for the next. */
  static final int RESUMES = 16;

  /** The match that ends here has been reported, and nothing that outranks it will succeed. */
  static final int REPORTED = 32;

  /** Any match ends the search, even an empty one. */
  static final int ANY_MATCH = 64;

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  State withFlags(int others) {
    return new State(others, last, live, doomed);
  }

  // These two are written out because the generated ones are slow until they have been compiled.

  @Override
  public boolean equals(Object other) {
    return other instanceof State state
        && flags == state.flags
        && last == state.last
        && live.equals(state.live)
        && doomed.equals(state.doomed);
  }

  @Override
  public int hashCode() {
    return ((live.hashCode() * 31 + doomed.hashCode()) * 31 + last.ordinal()) * 131 + flags;
  }
}
