package jless.jq.eval;

import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** {@code $name}, which is in a slot of the frame so many up the scope. */
public record Variable(int frames, int slot) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    output.emit(((Scope.Variables) scope.up(frames)).values()[slot], trail);
  }
}
