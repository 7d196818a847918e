package jless.jq.eval;

import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** A use of a function's parameter, which is in the frame so many up the scope. */
public record Parameter(int frames, int index) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    Scope.Arguments call = (Scope.Arguments) scope.up(frames);
    call.arguments().get(index).run(call.caller(), in, trail, output);
  }
}
