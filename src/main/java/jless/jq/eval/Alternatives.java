package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** The bindings of {@code source as p1 ?// p2 | body}. Each is tried until one does not fail. */
public record Alternatives(List<Expression> choices) implements Expression {
  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    for (int i = 0; i < choices.size(); i++) {
      try {
        choices.get(i).apply(scope, in, path, output, requirePath);
        return;
      } catch (JsonQueryException e) {
        if (i == choices.size() - 1) {
          throw e;
        }
      }
    }
  }
}
