package jless.jq.eval;

import java.util.List;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** {@code a, b, c}. */
public record Comma(List<Expression> items) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    for (Expression item : items) {
      item.run(scope, in, trail, output);
    }
  }
}
