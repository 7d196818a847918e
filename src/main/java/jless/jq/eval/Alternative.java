package jless.jq.eval;

import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/**
 * {@code left // right}: the outputs of the left that are true, or if there are none those of the
 * right.
 */
public record Alternative(Expression left, Expression right) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    boolean[] found = {false};
    left.run(
        scope,
        in,
        trail,
        (value, at) -> {
          if (value.isTrue()) {
            found[0] = true;
            output.emit(value, at);
          }
        });
    if (!found[0]) {
      right.run(scope, in, trail, output);
    }
  }
}
