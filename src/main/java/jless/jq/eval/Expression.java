package jless.jq.eval;

import java.util.function.Consumer;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** A part of a program. Several threads may run it at once. */
public interface Expression {
  /** {@code .} */
  Expression IDENTITY = (_, in, trail, output) -> output.emit(in, trail);

  /**
   * Passes on each output in turn.
   *
   * @param trail the path so far inside {@code path(…)} or on the left of an assignment, and
   *     elsewhere null. An expression that does not go into its input passes it on as it is.
   * @throws JqError if it fails, or if the output does
   */
  void run(Scope scope, JqValue in, @Nullable Trail trail, Output output);

  /** Runs it where only its values matter. */
  default void forEach(Scope scope, JqValue in, Consumer<JqValue> action) {
    run(scope, in, null, (value, _) -> action.accept(value));
  }
}
