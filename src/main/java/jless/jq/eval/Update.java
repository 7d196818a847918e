package jless.jq.eval;

import java.util.ArrayList;
import java.util.List;
import jless.jq.value.JqValue;
import jless.jq.value.Watchdog;
import org.jspecify.annotations.Nullable;

/** {@code target |= change}. Where the change has no output, the target is deleted. */
public record Update(Expression target, Expression change, Watchdog watchdog)
    implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    JqValue result = in;
    List<List<JqValue>> emptied = new ArrayList<>();
    for (List<JqValue> path : Trail.allPaths(target, scope, in)) {
      JqValue changed = EarlyExit.first(change, scope, Paths.get(result, path));
      if (changed == null) {
        emptied.add(path);
      } else {
        result = Paths.set(result, path, changed, watchdog);
      }
    }
    output.emit(Deletion.without(result, emptied), trail);
  }
}
