package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.tree.ThisObject;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** {@code left | right}, and a chain such as {@code .a.b[]}. */
public record Pipe(Expression left, Expression right) implements Expression {
  public static final Expression IDENTITY = new ThisObject();

  public static Expression of(Expression left, Expression right) {
    return left instanceof ThisObject
        ? right
        : right instanceof ThisObject ? left : new Pipe(left, right);
  }

  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    left.apply(
        scope,
        in,
        path,
        (value, at) -> right.apply(scope, value, at, output, requirePath),
        requirePath);
  }
}
