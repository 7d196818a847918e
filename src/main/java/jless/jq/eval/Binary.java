package jless.jq.eval;

import jless.jq.value.JqValue;
import jless.jq.value.Watchdog;
import org.jspecify.annotations.Nullable;

/** Arithmetic or a comparison, on every pair of outputs of its two sides. */
public record Binary(Operator operator, Expression left, Expression right, Watchdog watchdog)
    implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    right.run(
        scope,
        in,
        null,
        (b, _) ->
            left.run(
                scope, in, null, (a, _) -> output.emit(operator.apply(a, b, watchdog), trail)));
  }
}
