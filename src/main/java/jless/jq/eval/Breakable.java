package jless.jq.eval;

import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** {@code label $name | body}. */
public record Breakable(Expression body) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    EarlyExit.from(exit -> body.run(new Scope.Label(scope, exit), in, trail, output));
  }

  /** The {@code break} to the label that is so many frames up the scope. */
  public static Expression breakTo(int frames) {
    return (scope, _, _, _) -> {
      throw ((Scope.Label) scope.up(frames)).exit();
    };
  }
}
