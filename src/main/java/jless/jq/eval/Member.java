package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import jless.jq.node.JqError;
import jless.jq.node.Nodes;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.ArrayIndexPath;
import net.thisptr.jackson.jq.path.ObjectFieldPath;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** {@code .key} or {@code .[3]}, where the key is a string or an index from the start. */
public record Member(JsonNode key, boolean optional) implements Expression {
  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    boolean byName = key.isTextual();
    if (in.isNull() || (byName ? in.isObject() : in.isArray())) {
      output.emit(
          Nodes.orNull(byName ? in.get(key.textValue()) : in.get(key.intValue())),
          byName
              ? ObjectFieldPath.chainIfNotNull(path, key.textValue())
              : ArrayIndexPath.chainIfNotNull(path, key));
    } else if (!optional) {
      throw JqError.cannotIndex(in, key);
    }
  }
}
