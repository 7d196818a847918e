package jless.jq.eval;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import jless.jq.value.JqError;
import jless.jq.value.JqNull;
import jless.jq.value.JqType;
import jless.jq.value.JqValue;
import jless.jq.value.JqWriter;
import jless.jq.value.Order;
import org.jspecify.annotations.Nullable;

/**
 * A path that is being followed, and the value that it has led to. If the value at hand is another,
 * the program has computed something on the way, and is no path expression.
 */
public final class Trail {
  private static final int QUOTED_BYTES = 26;

  private final @Nullable Trail parent;
  private final JqValue step;
  private final JqValue value;

  private Trail(@Nullable Trail parent, JqValue step, JqValue value) {
    this.parent = parent;
    this.step = step;
    this.value = value;
  }

  /** Visits the steps to each output of an expression. */
  public static void forEachPath(
      Expression target, Scope scope, JqValue in, Consumer<List<JqValue>> visitor) {
    target.run(
        scope,
        in,
        new Trail(null, JqNull.NULL, in),
        (value, trail) -> visitor.accept(requireNonNull(trail).stepsTo(value)));
  }

  static List<List<JqValue>> allPaths(Expression target, Scope scope, JqValue in) {
    List<List<JqValue>> paths = new ArrayList<>();
    forEachPath(target, scope, in, paths::add);
    return paths;
  }

  /** The trail one step further, from a container to its child; null if none is being followed. */
  public static @Nullable Trail into(
      @Nullable Trail trail, JqValue container, JqValue step, JqValue child) {
    if (trail == null) {
      return null;
    }
    trail.requireAt(container, step);
    return new Trail(trail, step, child);
  }

  /**
   * Checks that it has led to a container, of which one child is wanted, or with a null step all.
   */
  void requireAt(JqValue container, @Nullable JqValue wanted) {
    if (!isAt(container)) {
      String attempt =
          wanted == null ? "iterate through " : "access element " + JqError.quote(wanted) + " of ";
      throw new JqError(
          "Invalid path expression near attempt to "
              + attempt
              + JqWriter.clipped(container, QUOTED_BYTES));
    }
  }

  @SuppressWarnings("ReferenceEquality") // An equal value from elsewhere is not at this path.
  private boolean isAt(JqValue other) {
    boolean hasNoIdentity = value.type() == JqType.NULL || value.type() == JqType.BOOLEAN;
    return value == other || (hasNoIdentity && Order.areEqual(value, other));
  }

  private List<JqValue> stepsTo(JqValue result) {
    if (!isAt(result)) {
      throw new JqError(
          "Invalid path expression with result " + JqWriter.clipped(result, QUOTED_BYTES));
    }
    List<JqValue> steps = new ArrayList<>();
    for (Trail at = this; at.parent != null; at = at.parent) {
      steps.add(at.step);
    }
    Collections.reverse(steps);
    return steps;
  }
}
