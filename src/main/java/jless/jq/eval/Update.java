package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** {@code target |= change}. Where the change has no output, the target is deleted. */
public record Update(Expression target, Expression change, Watchdog watchdog)
    implements Expression {
  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    Editor editor = new Editor(in, watchdog);
    List<JsonNode> emptied = new ArrayList<>();
    Editor.forEachPath(
        target,
        scope,
        in,
        steps -> {
          JsonNode value = EarlyExit.first(change, scope, editor.get(steps));
          if (value == null) {
            emptied.add(steps);
          } else {
            editor.set(steps, value);
          }
        });
    output.emit(Editor.without(editor.result(), emptied), null);
  }
}
