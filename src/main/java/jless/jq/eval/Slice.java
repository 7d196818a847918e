package jless.jq.eval;

import jless.jq.value.JqError;
import jless.jq.value.JqNumber;
import jless.jq.value.JqObject;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** The indexes from one up to another in an array or a string. */
record Slice(int from, int to) {
  static final String START = "start";
  static final String END = "end";

  /**
   * Resolves the step of a slice. A negative bound counts from the end, and fractions widen the
   * slice.
   */
  static Slice of(JqObject bounds, int length) {
    int from = (int) bound(bounds.get(START), 0, length);
    return new Slice(from, Math.max(from, (int) Math.ceil(bound(bounds.get(END), length, length))));
  }

  private static double bound(@Nullable JqValue bound, int otherwise, int length) {
    if (bound != null && bound.isNull()) {
      return otherwise;
    }
    if (!(bound instanceof JqNumber number)) {
      throw new JqError("Array/string slice indices must be integers");
    }
    double index = number.value();
    return Double.isNaN(index)
        ? otherwise
        : Math.clamp(index < 0 ? index + length : index, 0, length);
  }
}
