package jless.jq.eval;

import jless.jq.value.JqBoolean;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** {@code if condition then yes else no end}. */
public record Conditional(Expression condition, Expression yes, Expression no)
    implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    condition.run(
        scope, in, null, (value, _) -> (value.isTrue() ? yes : no).run(scope, in, trail, output));
  }

  public static Expression and(Expression left, Expression right) {
    return new Conditional(left, truthOf(right), constant(false));
  }

  public static Expression or(Expression left, Expression right) {
    return new Conditional(left, constant(true), truthOf(right));
  }

  private static Expression truthOf(Expression operand) {
    return new Conditional(operand, constant(true), constant(false));
  }

  private static Expression constant(boolean value) {
    return new Constant(JqBoolean.of(value));
  }
}
