package jless.jq.node;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.node.NumericNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import jless.document.Document;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** A double that keeps the spelling it was read with, until arithmetic makes a new one. */
public final class JqNumber extends NumericNode implements FromInput {
  private static final long serialVersionUID = 1;

  /** Every integer of smaller magnitude is a double. */
  static final double EXACT_LIMIT = 0x1p53;

  private final double value;
  private final @Nullable String spelling;
  private final long row;

  JqNumber(double value) {
    this(value, null, Document.NONE);
  }

  private JqNumber(double value, @Nullable String spelling, long row) {
    this.value = value;
    this.spelling = spelling;
    this.row = row;
  }

  /** The number that a JSON token spells. */
  public static JqNumber spelled(String token) {
    return new JqNumber(Double.parseDouble(token), token, Document.NONE);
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

  /** The number with the other sign, and the same digits. */
  public static JsonNode negate(JsonNode number) {
    String text = number instanceof JqNumber known ? known.spelling : null;
    double value = number.doubleValue();
    return text == null || value == 0 || !Double.isFinite(value)
        ? new JqNumber(-value)
        : spelled(text.startsWith("-") ? text.substring(1) : "-" + text);
  }

  /** The JSON for any number node. */
  static String token(JsonNode number) {
    return number instanceof JqNumber known && known.spelling != null
        ? known.spelling
        : format(number.doubleValue());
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

  /** Whether it has digits as they were written, which may be more than a double holds. */
  boolean isSpelled() {
    return spelling != null && Double.isFinite(value);
  }

  @Override
  public long row() {
    return row;
  }

  @Override
  public String asText() {
    return token(this);
  }

  @Override
  public void serialize(JsonGenerator json, SerializerProvider provider) throws IOException {
    json.writeNumber(asText());
  }

  @Override
  public JsonToken asToken() {
    return JsonToken.VALUE_NUMBER_FLOAT;
  }

  @Override
  public JsonParser.NumberType numberType() {
    return JsonParser.NumberType.DOUBLE;
  }

  @Override
  public boolean isIntegralNumber() {
    return value == (long) value;
  }

  @Override
  public Number numberValue() {
    return value;
  }

  @Override
  public int intValue() {
    return (int) value;
  }

  @Override
  public long longValue() {
    return (long) value;
  }

  @Override
  public double doubleValue() {
    return value;
  }

  @Override
  public BigDecimal decimalValue() {
    return new BigDecimal(asText());
  }

  @Override
  public BigInteger bigIntegerValue() {
    return decimalValue().toBigInteger();
  }

  @Override
  public boolean canConvertToInt() {
    return Math.abs(value) <= Integer.MAX_VALUE;
  }

  @Override
  public boolean canConvertToLong() {
    return Math.abs(value) < 0x1p63;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JqNumber number && Double.compare(value, number.value) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(value);
  }
}
