package jless.jq.value;

import java.math.BigDecimal;
import jless.document.Document;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** A double that keeps the spelling it was read with, until arithmetic makes a new one. */
public final class JqNumber implements JqValue {
  /** Every integer of smaller magnitude is a double. */
  private static final double EXACT_LIMIT = 0x1p53;

  /** A decimal of no more characters than this is told from any other such by its double. */
  private static final int SURE_LENGTH = 15;

  private final double value;
  private final @Nullable String spelling;
  private final long row;

  private JqNumber(double value, @Nullable String spelling, long row) {
    this.value = value;
    this.spelling = spelling;
    this.row = row;
  }

  public static JqNumber of(double value) {
    return new JqNumber(value, null, Document.NONE);
  }

  static JqNumber of(Value number) {
    long small = number.smallInteger();
    // Zero may be spelled with a sign.
    if (small != 0 && small > -EXACT_LIMIT && small < EXACT_LIMIT) {
      return new JqNumber((double) small, null, number.row());
    }
    String token = number.text();
    return new JqNumber(Double.parseDouble(token), token, number.row());
  }

  /** The number that a JSON token spells. */
  public static JqNumber spelled(String token) {
    return new JqNumber(Double.parseDouble(token), token, Document.NONE);
  }

  public double value() {
    return value;
  }

  @Override
  public double requireNumber() {
    return value;
  }

  @Override
  public JqType type() {
    return JqType.NUMBER;
  }

  @Override
  public long row() {
    return row;
  }

  /** The number with the other sign, and the same digits. */
  public JqNumber negated() {
    if (spelling == null || Double.isNaN(value)) {
      return of(-value);
    }
    if (spelling.startsWith("-")) {
      return spelled(spelling.substring(1));
    }
    // To jq a zero that was read is a decimal, and negating that gives no sign.
    return value == 0 ? this : spelled("-" + spelling);
  }

  public JqNumber absolute() {
    return value < 0 ? negated() : this;
  }

  /** Its JSON, with the spelling that it was read with. */
  String asWritten() {
    return spelling != null ? spelling : format(value);
  }

  /** Its JSON as jq has it. The digits that it was read with stay, but an exponent is respelled. */
  String canonical() {
    BigDecimal decimal = decimal();
    if (decimal == null) {
      return format(value);
    }
    return decimal.signum() == 0 && 1 / value < 0 ? "-" + decimal : decimal.toString();
  }

  /** Null unless it has digits as they were written. */
  private @Nullable BigDecimal decimal() {
    try {
      return spelling == null ? null : new BigDecimal(spelling);
    } catch (NumberFormatException _) {
      return null; // NaN, an infinity, or an exponent of over nine digits.
    }
  }

  /**
   * Two numbers that were read compare by their digits, so long identifiers stay distinct. NaN is
   * the least.
   */
  int compareTo(JqNumber other) {
    if (value != other.value) {
      if (value < other.value || value > other.value) {
        return Double.compare(value, other.value);
      }
      return Boolean.compare(Double.isNaN(other.value), Double.isNaN(value));
    }
    if (!isLong() && !other.isLong()) {
      return 0;
    }
    BigDecimal one = decimal();
    BigDecimal two = other.decimal();
    return one == null || two == null ? 0 : one.compareTo(two);
  }

  private boolean isLong() {
    return spelling != null && (spelling.length() > SURE_LENGTH || Math.abs(value) >= EXACT_LIMIT);
  }

  /** The fewest digits that give the double back, laid out as jq does. */
  private static String format(double value) {
    if (Double.isNaN(value)) {
      return "null";
    }
    if (value == (long) value && Math.abs(value) < EXACT_LIMIT) {
      return 1 / value == Double.NEGATIVE_INFINITY ? "-0" : Long.toString((long) value);
    }
    BigDecimal decimal =
        BigDecimal.valueOf(Math.clamp(value, -Double.MAX_VALUE, Double.MAX_VALUE))
            .stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent >= -4 && decimal.scale() >= -15) {
      return decimal.toPlainString();
    }
    return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }
}
