package jless.jq.eval;

import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** {@code left | right}, and a chain such as {@code .a.b[]}. */
public record Pipe(Expression left, Expression right) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    left.run(scope, in, trail, (value, at) -> right.run(scope, value, at, output));
  }

  public static Expression of(Expression left, Expression right) {
    if (IDENTITY.equals(left)) {
      return right;
    }
    return IDENTITY.equals(right) ? left : new Pipe(left, right);
  }
}
