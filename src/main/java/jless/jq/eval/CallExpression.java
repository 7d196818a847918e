package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.Versions;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/**
 * A call of a function. A builtin is known before the program runs; where {@code builtin} is null,
 * the function is one that the program defines, and is looked up in the scope.
 */
public record CallExpression(
    String name, List<Expression> arguments, @Nullable Function builtin, Watchdog watchdog)
    implements Expression {
  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    watchdog.check();
    Function function = builtin != null ? builtin : scope.getFunction(name, arguments.size());
    function.apply(scope, arguments, in, path, output, Versions.JQ_1_7);
  }
}
