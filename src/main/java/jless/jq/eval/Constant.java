package jless.jq.eval;

import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** A literal, or a variable whose value is known before the program runs. */
public record Constant(JqValue value) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    output.emit(value, trail);
  }

  public static Constant of(String text) {
    return new Constant(JqString.of(text));
  }
}
