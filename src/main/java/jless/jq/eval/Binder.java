package jless.jq.eval;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import jless.jq.value.JqError;
import jless.jq.value.JqNull;
import jless.jq.value.JqValue;

/**
 * {@code source as pattern}, in a binding or a loop. With {@code ?//} there are several patterns,
 * and each is tried until neither it nor what follows fails.
 *
 * @param variables how many the patterns have together; those that the chosen one lacks are null
 */
public record Binder(Expression source, List<Destructuring> patterns, int variables) {
  /** {@code source as $name}. */
  public static Binder of(Expression source) {
    return new Binder(source, List.of(new Destructuring.Whole(0)), 1);
  }

  /** {@code source as pattern | body}. */
  public Expression before(Expression body) {
    return (scope, in, trail, output) ->
        forEach(scope, in, bound -> body.run(bound, in, trail, output));
  }

  void forEach(Scope scope, JqValue in, Consumer<Scope> body) {
    source.run(scope, in, null, (value, _) -> bind(value, scope, body));
  }

  private void bind(JqValue value, Scope scope, Consumer<Scope> body) {
    for (int choice = 0; choice < patterns.size(); choice++) {
      Scope.Variables frame = new Scope.Variables(scope, new JqValue[variables]);
      Arrays.fill(frame.values(), JqNull.NULL);
      try {
        patterns.get(choice).match(value, frame, () -> body.accept(frame));
        return;
      } catch (JqError e) {
        if (choice == patterns.size() - 1) {
          throw e;
        }
      }
    }
  }
}
