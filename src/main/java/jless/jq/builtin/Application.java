package jless.jq.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import jless.jq.eval.Expression;
import jless.jq.eval.Output;
import jless.jq.eval.Scope;
import jless.jq.eval.Trail;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** One use of a builtin: its arguments, its input, and where its outputs go. */
record Application(
    Scope scope, List<Expression> arguments, JqValue in, @Nullable Trail trail, Output output) {
  void emit(JqValue value) {
    output.emit(value, trail);
  }

  /** Runs an argument on the input. */
  void each(int argument, Consumer<JqValue> action) {
    arguments.get(argument).forEach(scope, in, action);
  }

  /** Runs an argument on the input, and keeps track of paths. */
  void eachWithTrail(int argument, Output action) {
    arguments.get(argument).run(scope, in, trail, action);
  }

  /** All that an argument makes of some value. */
  List<JqValue> all(int argument, JqValue value) {
    List<JqValue> outputs = new ArrayList<>(1);
    arguments.get(argument).forEach(scope, value, outputs::add);
    return outputs;
  }
}
