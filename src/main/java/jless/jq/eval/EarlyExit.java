package jless.jq.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** Leaves a generator early. No {@code try} catches it. */
public final class EarlyExit extends RuntimeException {
  private static final long serialVersionUID = 1;

  private EarlyExit() {
    super(null, null, false, false);
  }

  /** Runs a block, which can be left by throwing what it is given. */
  @SuppressWarnings("ReferenceEquality")
  public static void from(Consumer<EarlyExit> block) {
    EarlyExit own = new EarlyExit();
    try {
      block.accept(own);
    } catch (EarlyExit exit) {
      if (exit != own) {
        throw exit;
      }
    }
  }

  /** The first output of an expression; null if it has none. */
  static @Nullable JqValue first(Expression expression, Scope scope, JqValue in) {
    List<JqValue> found = new ArrayList<>(1);
    from(
        exit ->
            expression.forEach(
                scope,
                in,
                value -> {
                  found.add(value);
                  throw exit;
                }));
    return found.isEmpty() ? null : found.getFirst();
  }
}
