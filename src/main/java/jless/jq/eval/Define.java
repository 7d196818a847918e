package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.JsonQueryFunction;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** {@code def name(parameters): body; rest}. */
public record Define(String name, List<String> parameters, Expression body, Expression rest)
    implements Expression {
  /** A new scope that has the function. */
  public Scope addTo(Scope outer) {
    Scope scope = Scope.newChildScope(outer);
    scope.addFunction(
        name, parameters.size(), new JsonQueryFunction(name, parameters, body, scope));
    return scope;
  }

  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    rest.apply(addTo(scope), in, path, output, requirePath);
  }
}
