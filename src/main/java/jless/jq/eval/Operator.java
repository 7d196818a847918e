package jless.jq.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import jless.jq.value.JqArray;
import jless.jq.value.JqBoolean;
import jless.jq.value.JqError;
import jless.jq.value.JqNull;
import jless.jq.value.JqNumber;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.Order;
import jless.jq.value.Watchdog;

/** The operators that make one value of two. Arithmetic is in doubles, as it is in jq. */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  EQUAL("=="),
  UNEQUAL("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  /** Only as a part of {@code //=}. */
  OTHERWISE("//");

  /** A shorter sum or product is not worth asking the watchdog about. */
  private static final int LONG = 1 << 20;

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public static Operator of(String symbol) {
    for (Operator operator : values()) {
      if (operator.symbol.equals(symbol)) {
        return operator;
      }
    }
    throw new IllegalArgumentException(symbol);
  }

  public JqValue apply(JqValue a, JqValue b, Watchdog watchdog) {
    return switch (this) {
      case ADD -> add(a, b, watchdog);
      case SUBTRACT -> subtract(a, b);
      case MULTIPLY -> multiply(a, b, watchdog);
      case DIVIDE -> divide(a, b);
      case REMAINDER -> remainder(a, b);
      case EQUAL -> JqBoolean.of(Order.areEqual(a, b));
      case UNEQUAL -> JqBoolean.of(!Order.areEqual(a, b));
      case LESS -> JqBoolean.of(Order.compareAsOperands(a, b) < 0);
      case AT_MOST -> JqBoolean.of(Order.compareAsOperands(a, b) <= 0);
      case GREATER -> JqBoolean.of(Order.compareAsOperands(a, b) > 0);
      case AT_LEAST -> JqBoolean.of(Order.compareAsOperands(a, b) >= 0);
      case OTHERWISE -> a.isTrue() ? a : b;
    };
  }

  private static JqValue add(JqValue a, JqValue b, Watchdog watchdog) {
    if (a.isNull() || b.isNull()) {
      return a.isNull() ? b : a;
    }
    if (a instanceof JqNumber x && b instanceof JqNumber y) {
      return JqNumber.of(x.value() + y.value());
    }
    if (a instanceof JqString x && b instanceof JqString y) {
      reserve(watchdog, 2L * y.units());
      return x.plus(y);
    }
    if (a instanceof JqArray x && b instanceof JqArray) {
      List<JqValue> more = b.toList();
      reserve(watchdog, 2L * Integer.BYTES * more.size());
      return x.plus(more);
    }
    if (a instanceof JqObject x && b instanceof JqObject y) {
      return merge(x, y, false);
    }
    throw JqError.about(a, b, "cannot be added");
  }

  private static void reserve(Watchdog watchdog, long bytes) {
    if (bytes > LONG) {
      watchdog.reserve(bytes);
    }
  }

  /** With {@code deep}, members that are objects on both sides are merged too. */
  private static JqObject merge(JqObject base, JqObject changes, boolean deep) {
    JqObject[] merged = {base};
    changes.forEach(
        (key, value) -> {
          JqValue member =
              deep && value instanceof JqObject inner && merged[0].get(key) instanceof JqObject old
                  ? merge(old, inner, true)
                  : value;
          merged[0] = merged[0].with(key, member);
        });
    return merged[0];
  }

  private static JqValue subtract(JqValue a, JqValue b) {
    if (a instanceof JqNumber x && b instanceof JqNumber y) {
      return JqNumber.of(x.value() - y.value());
    }
    if (!(a instanceof JqArray) || !(b instanceof JqArray)) {
      throw JqError.about(a, b, "cannot be subtracted");
    }
    Set<JqValue> unwanted = new TreeSet<>(Order::compare);
    b.children().forEach(unwanted::add);
    List<JqValue> rest = a.toList();
    // NaN is found in the set, but is equal to nothing.
    rest.removeIf(element -> unwanted.contains(element) && Order.areEqual(element, element));
    return JqArray.of(rest);
  }

  private static JqValue multiply(JqValue a, JqValue b, Watchdog watchdog) {
    if (a instanceof JqNumber x && b instanceof JqNumber y) {
      return JqNumber.of(x.value() * y.value());
    }
    if (a instanceof JqString text && b instanceof JqNumber times) {
      return repeat(text, times.value(), watchdog);
    }
    if (a instanceof JqNumber times && b instanceof JqString text) {
      return repeat(text, times.value(), watchdog);
    }
    if (a instanceof JqObject x && b instanceof JqObject y) {
      return merge(x, y, true);
    }
    throw JqError.about(a, b, "cannot be multiplied");
  }

  private static JqValue repeat(JqString text, double times, Watchdog watchdog) {
    if (times < 0 || Double.isNaN(times)) {
      return JqNull.NULL;
    }
    long length = (long) text.units() * (int) times;
    if (length >= Integer.MAX_VALUE) {
      throw new JqError("Repeat string result too long");
    }
    reserve(watchdog, length);
    return JqString.of(text.text().repeat((int) times));
  }

  private static JqValue divide(JqValue a, JqValue b) {
    if (a instanceof JqString text && b instanceof JqString separator) {
      return split(text.text(), separator.text());
    }
    if (!(a instanceof JqNumber x && b instanceof JqNumber y)) {
      throw JqError.about(a, b, "cannot be divided");
    }
    if (y.value() == 0) {
      throw JqError.about(a, b, "cannot be divided because the divisor is zero");
    }
    return JqNumber.of(x.value() / y.value());
  }

  /**
   * The pieces between the separators; with an empty one, the characters. An empty text has none.
   */
  public static JqValue split(String text, String separator) {
    List<JqValue> pieces = new ArrayList<>();
    if (separator.isEmpty()) {
      text.codePoints().forEach(c -> pieces.add(JqString.of(Character.toString(c))));
    } else if (!text.isEmpty()) {
      int start = 0;
      for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
        pieces.add(JqString.of(text.substring(start, end)));
        start = end + separator.length();
      }
      pieces.add(JqString.of(text.substring(start)));
    }
    return JqArray.of(pieces);
  }

  private static JqValue remainder(JqValue a, JqValue b) {
    if (!(a instanceof JqNumber x && b instanceof JqNumber y)) {
      throw JqError.about(a, b, "cannot be divided (remainder)");
    }
    if (Double.isNaN(x.value()) || Double.isNaN(y.value())) {
      return JqNumber.of(Double.NaN);
    }
    if ((long) y.value() == 0) {
      throw JqError.about(a, b, "cannot be divided (remainder) because the divisor is zero");
    }
    return JqNumber.of((double) ((long) x.value() % (long) y.value()));
  }
}
