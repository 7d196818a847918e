package jless.jq.eval;

import java.util.List;
import jless.jq.value.JqValue;

/** What follows {@code as}: a variable, or a pattern such as <code>[$a, {b: $c}]</code>. */
public sealed interface Destructuring {
  /**
   * Puts the parts of a value in their slots, and then goes on; several times if a key has several
   * outputs.
   */
  void match(JqValue value, Scope.Variables frame, Runnable then);

  /** A variable. */
  record Whole(int slot) implements Destructuring {
    @Override
    public void match(JqValue value, Scope.Variables frame, Runnable then) {
      frame.values()[slot] = value;
      then.run();
    }
  }

  /** Some children, each with its key or index. */
  record Parts(List<Expression> keys, List<Destructuring> patterns) implements Destructuring {
    @Override
    public void match(JqValue value, Scope.Variables frame, Runnable then) {
      matchFrom(0, value, frame, then);
    }

    private void matchFrom(int part, JqValue value, Scope.Variables frame, Runnable then) {
      if (part == keys.size()) {
        then.run();
        return;
      }
      keys.get(part)
          .forEach(
              frame,
              value,
              key ->
                  patterns
                      .get(part)
                      .match(
                          Paths.child(value, key),
                          frame,
                          () -> matchFrom(part + 1, value, frame, then)));
    }
  }
}
