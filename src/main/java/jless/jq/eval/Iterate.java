package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import jless.jq.node.Nodes;
import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.ArrayIndexPath;
import net.thisptr.jackson.jq.path.ObjectFieldPath;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** {@code .[]}. It never asks for a size, so an array of the input goes through in one pass. */
public record Iterate(boolean optional, Watchdog watchdog) implements Expression {
  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    if (in.isObject()) {
      for (Map.Entry<String, JsonNode> member : in.properties()) {
        watchdog.check();
        output.emit(member.getValue(), ObjectFieldPath.chainIfNotNull(path, member.getKey()));
      }
    } else if (in.isArray() || !optional) {
      int index = 0;
      for (JsonNode element : Nodes.children(in)) {
        watchdog.check();
        output.emit(element, path == null ? null : ArrayIndexPath.chainIfNotNull(path, index++));
      }
    }
  }
}
