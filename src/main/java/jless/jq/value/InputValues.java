package jless.jq.value;

import jless.document.Document;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Makes jq's values of those of the input. An object or an array is read only as far as it is asked
 * about, so it is for one thread, and is good for as long as its {@link Value} is.
 */
public final class InputValues {
  /**
   * A program has read up to where a long value breaks off. No {@code try} catches this, and
   * whoever reads the input reports the damage.
   */
  public static final class BrokenOff extends RuntimeException {
    private static final long serialVersionUID = 1;

    private BrokenOff() {
      super(null, null, false, false);
    }
  }

  private InputValues() {}

  /** The value where it now is; the {@link Value} itself may then move on. */
  public static JqValue of(Value value, Watchdog watchdog) {
    return switch (value.kind()) {
      case OBJECT, EMPTY_OBJECT -> new InputObject(value.copy(), watchdog);
      case ARRAY, EMPTY_ARRAY -> new InputArray(value.copy(), watchdog);
      case NUMBER -> JqNumber.of(value);
      case TRUE, FALSE -> new JqBoolean(value.kind() == Kind.TRUE, value.row());
      case NULL -> new JqNull(value.row());
      default -> JqString.of(value);
    };
  }

  /**
   * Whether a program is to be given a value: it is no text line, and does not break off. A very
   * long value is not read to its end to find that out.
   */
  public static boolean isSound(Value value) {
    if (value.kind().isText() || value.isInMemory()) {
      return !value.kind().isText() && value.isWhole();
    }
    Value scout = value.copy();
    return !scout.endsSoon() || scout.isWhole();
  }

  /** A child, which the program may keep and come back to in any order. */
  static JqValue ofChild(Value child, Watchdog watchdog) {
    watchdog.check();
    if (!child.isContainer()) {
      return of(child, watchdog);
    }
    boolean inMemory = child.isInMemory();
    if (!inMemory && !child.copy().endsSoon()) {
      return of(child, watchdog);
    }
    requireWhole(child);
    // To come back to a value that it has passed, a stream would have to scan again.
    return of(inMemory || child.isIndexed() ? child : child.detach(), watchdog);
  }

  static void requireWhole(Value value) {
    // An input that is still arriving counts as far as it has come.
    if (!value.isWhole() && value.lastRow() != Document.NONE) {
      throw new BrokenOff();
    }
  }

  /** The value that an object or an array is a view of, if it is one. */
  static @Nullable Value valueOf(JqValue value) {
    if (value instanceof InputObject object) {
      return object.value();
    }
    return value instanceof InputArray array ? array.value() : null;
  }
}
