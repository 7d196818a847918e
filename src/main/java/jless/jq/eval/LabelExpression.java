package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** {@code label $name | body}. Its {@code break} is a call of a function that it defines. */
public record LabelExpression(String name, Expression body) implements Expression {
  /** The name of that function, which no program can spell. */
  public static String breakFunction(String name) {
    return "break " + name;
  }

  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    EarlyExit.from(
        exit -> {
          Scope inner = Scope.newChildScope(scope);
          inner.addFunction(
              breakFunction(name),
              0,
              (_, _, _, _, _, _) -> {
                throw exit;
              });
          body.apply(inner, in, path, output, requirePath);
        });
  }
}
