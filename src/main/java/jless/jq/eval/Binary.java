package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** Arithmetic or a comparison, on every pair of outputs of its two sides. */
public record Binary(Operator operator, Expression left, Expression right, Watchdog watchdog)
    implements Expression {
  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    right.apply(
        scope,
        in,
        null,
        (b, _) ->
            left.apply(
                scope,
                in,
                null,
                (a, _) -> output.emit(operator.apply(a, b, watchdog), null),
                false),
        false);
  }
}
