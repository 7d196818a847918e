package jless.query;

import java.util.function.ToIntFunction;
import jless.base.UserException;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** A function that a predicate can call in place of a path, such as {@code level()}. */
public interface Accessor {
  /** What a comparison gives for a value that has no place in the order. */
  int UNORDERED = Integer.MIN_VALUE;

  /** Its result for the value that is being tested; null if there is none. */
  @Nullable Value valueFor(Value subject);

  /**
   * Compares its result for a subject with a literal, if it has an order of its own; or null.
   *
   * @throws UserException if the literal has no place in that order
   */
  default @Nullable ToIntFunction<Value> comparisonWith(String literal) {
    return null;
  }
}
