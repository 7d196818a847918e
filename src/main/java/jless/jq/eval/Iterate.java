package jless.jq.eval;

import jless.jq.value.JqArray;
import jless.jq.value.JqNumber;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.Watchdog;
import org.jspecify.annotations.Nullable;

/** {@code .[]}. It never asks for a size, so an array of the input goes through in one pass. */
public record Iterate(boolean optional, Watchdog watchdog) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    if (trail != null) {
      trail.requireAt(in, null);
    }
    if (in instanceof JqObject object) {
      object.forEach(
          (key, value) -> {
            watchdog.check();
            output.emit(
                value, trail == null ? null : Trail.into(trail, in, JqString.of(key), value));
          });
    } else if (in instanceof JqArray || !optional) {
      int index = 0;
      for (JqValue element : in.children()) {
        watchdog.check();
        output.emit(
            element, trail == null ? null : Trail.into(trail, in, JqNumber.of(index++), element));
      }
    }
  }
}
