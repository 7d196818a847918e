package jless.jq.eval;

import jless.jq.value.JqError;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/**
 * {@code try body catch handler}, and {@code body?}. What fails further down the pipe is not
 * caught.
 */
public record Try(Expression body, @Nullable Expression handler) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    Downstream downstream = new Downstream(output);
    try {
      body.run(scope, in, trail, downstream);
    } catch (JqError e) {
      if (downstream.busy) {
        throw e;
      }
      if (handler != null) {
        handler.run(scope, e.value(), trail, output);
      }
    }
  }

  /** It is left busy if the rest of the pipe throws. */
  private static final class Downstream implements Output {
    private final Output output;
    private boolean busy;

    Downstream(Output output) {
      this.output = output;
    }

    @Override
    public void emit(JqValue value, @Nullable Trail trail) {
      busy = true;
      output.emit(value, trail);
      busy = false;
    }
  }
}
