package jless.jq.builtin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Output;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** One use of a builtin: its arguments, its input, and where its outputs go. */
record Application(
    Scope scope, List<Expression> arguments, JsonNode in, @Nullable Path path, PathOutput output) {
  void emit(JsonNode value) throws JsonQueryException {
    output.emit(value, null);
  }

  /** Emits the input, which is still at its path. */
  void pass() throws JsonQueryException {
    output.emit(in, path);
  }

  /** Runs an argument on the input. */
  void each(int argument, Output action) throws JsonQueryException {
    arguments.get(argument).apply(scope, in, action);
  }

  /** Runs an argument on the input, and keeps track of paths. */
  void eachWithPath(int argument, PathOutput action) throws JsonQueryException {
    arguments.get(argument).apply(scope, in, path, action, false);
  }

  /** All that an argument makes of some value. */
  List<JsonNode> all(int argument, JsonNode value) throws JsonQueryException {
    List<JsonNode> outputs = new ArrayList<>(1);
    arguments.get(argument).apply(scope, value, outputs::add);
    return outputs;
  }
}
