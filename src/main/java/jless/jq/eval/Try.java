package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/**
 * {@code try body catch handler}, and {@code body?}. What fails further down the pipe is not
 * caught.
 */
public record Try(Expression body, @Nullable Expression handler) implements Expression {
  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    Downstream downstream = new Downstream(output);
    try {
      body.apply(scope, in, path, downstream, requirePath);
    } catch (JsonQueryException e) {
      if (downstream.busy) {
        throw e;
      }
      if (handler != null) {
        handler.apply(scope, e.getMessageAsJsonNode(), null, output, requirePath);
      }
    }
  }

  /** It is left busy if the rest of the pipe throws. */
  private static final class Downstream implements PathOutput {
    private final PathOutput output;
    private boolean busy;

    Downstream(PathOutput output) {
      this.output = output;
    }

    @Override
    public void emit(JsonNode value, @Nullable Path path) throws JsonQueryException {
      busy = true;
      output.emit(value, path);
      busy = false;
    }
  }
}
