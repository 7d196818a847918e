package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import jless.jq.node.Nodes;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** A literal, or a variable whose value is known before the program runs. */
public record Constant(JsonNode value) implements Expression {
  public static Constant of(String text) {
    return new Constant(Nodes.text(text));
  }

  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    output.emit(value, null);
  }
}
