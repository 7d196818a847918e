package jless.jq.eval;

import java.util.List;
import jless.jq.value.JqError;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/**
 * {@code target[key]}, where the key is computed from the input. A slice has an object of its
 * bounds for a key.
 */
public record Lookup(Expression target, Expression key, boolean optional) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    key.run(
        scope,
        in,
        null,
        (step, _) ->
            target.run(
                scope, in, trail, (container, at) -> emit(container, step, optional, at, output)));
  }

  public static Lookup slice(Expression target, Expression from, Expression to, boolean optional) {
    List<ObjectLiteral.Entry> bounds =
        List.of(
            new ObjectLiteral.Entry(Constant.of(Slice.START), from),
            new ObjectLiteral.Entry(Constant.of(Slice.END), to));
    return new Lookup(target, new ObjectLiteral(bounds), optional);
  }

  static void emit(
      JqValue container, JqValue step, boolean optional, @Nullable Trail trail, Output output) {
    if (trail != null) {
      trail.requireAt(container, step);
    }
    JqValue child;
    try {
      child = Paths.child(container, step);
    } catch (JqError e) {
      if (optional) {
        return;
      }
      throw e;
    }
    output.emit(child, Trail.into(trail, container, step, child));
  }
}
