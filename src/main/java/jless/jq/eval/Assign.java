package jless.jq.eval;

import java.util.List;
import jless.jq.value.JqValue;
import jless.jq.value.Watchdog;
import org.jspecify.annotations.Nullable;

/** {@code target = source}; or with an operator, {@code target += source} and the like. */
public record Assign(
    Expression target, @Nullable Operator operator, Expression source, Watchdog watchdog)
    implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    source.forEach(
        scope,
        in,
        value -> {
          JqValue result = in;
          // All paths are found first, as reading the input after an update would copy it.
          for (List<JqValue> path : Trail.allPaths(target, scope, in)) {
            JqValue changed =
                operator == null ? value : operator.apply(Paths.get(result, path), value, watchdog);
            result = Paths.set(result, path, changed, watchdog);
          }
          output.emit(result, trail);
        });
  }
}
