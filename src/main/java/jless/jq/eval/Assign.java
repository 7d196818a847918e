package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** {@code target = source}; or with an operator, {@code target += source} and the like. */
public record Assign(
    Expression target, @Nullable Operator operator, Expression source, Watchdog watchdog)
    implements Expression {
  @Override
  public void apply(
      Scope scope, JsonNode in, @Nullable Path path, PathOutput output, boolean requirePath)
      throws JsonQueryException {
    source.apply(
        scope,
        in,
        value -> {
          Editor editor = new Editor(in, watchdog);
          Editor.forEachPath(
              target,
              scope,
              in,
              steps ->
                  editor.set(
                      steps,
                      operator == null
                          ? value
                          : operator.apply(editor.get(steps), value, watchdog)));
          output.emit(editor.result(), null);
        });
  }
}
