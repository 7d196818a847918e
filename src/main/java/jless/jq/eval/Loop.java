package jless.jq.eval;

import jless.jq.value.JqNull;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/**
 * {@code foreach source as $x (initial; update; extract)}; or with no {@code extract}, {@code
 * reduce}.
 */
public record Loop(
    Binder binder, Expression initial, Expression update, @Nullable Expression extract)
    implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    initial.run(
        scope,
        in,
        trail,
        (start, at) -> {
          State state = new State(start, at);
          binder.forEach(scope, in, bound -> step(state, bound, output));
          if (extract == null) {
            output.emit(state.value, state.trail);
          }
        });
  }

  private void step(State state, Scope bound, Output output) {
    JqValue before = state.value;
    state.value = JqNull.NULL; // That is what an update with no output leaves.
    update.run(
        bound,
        before,
        state.trail,
        (next, at) -> {
          state.value = next;
          state.trail = at;
          if (extract != null) {
            extract.run(bound, next, at, output);
          }
        });
  }

  private static final class State {
    JqValue value;
    @Nullable Trail trail;

    State(JqValue value, @Nullable Trail trail) {
      this.value = value;
      this.trail = trail;
    }
  }
}
