package jless.predicate;

import java.util.List;
import jless.search.pattern.Regex;

/** A part of a predicate, on a whole record or on one value. */
interface Clause<T> {
  boolean holds(T subject);

  /**
   * Patterns of which one matches in a string of any subject that passes; none if none is known.
   */
  default List<Regex> needs() {
    return List.of();
  }

  default Clause<T> needing(List<Regex> needs) {
    return needs.isEmpty() ? this : new Needing<>(this, needs);
  }

  default Clause<T> negated() {
    return subject -> !holds(subject);
  }

  /** A test whose {@link #needs} are known. */
  record Needing<T>(Clause<T> test, List<Regex> needs) implements Clause<T> {
    @Override
    public boolean holds(T subject) {
      return test.holds(subject);
    }
  }
}
