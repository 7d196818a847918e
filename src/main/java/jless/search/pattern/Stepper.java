package jless.search.pattern;

/** Simulates an {@link Nfa} for one character, in time linear in its size. For one thread. */
interface Stepper {
  /** The state that reading a symbol of the pattern's {@link Alphabet} leads to. */
  State step(State state, int symbol);
}
