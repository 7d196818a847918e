package jless.query.sort;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;

/**
 * Spells a value as bytes that compare, unsigned, as the values do, and are equal only if the
 * values are. The order is jq's: null, false, true, numbers, strings, arrays, objects. Numbers
 * compare exactly whatever their length, strings by code point, and containers by their minified
 * text. No key is the start of another, so more bytes can follow one.
 */
public final class ValueKey {
  // The first byte.
  private static final char NULL = 1;
  private static final char FALSE = 2;
  private static final char TRUE = 3;
  private static final char NOT_A_NUMBER = 4;
  private static final char MINUS_INFINITY = 5;
  private static final char NEGATIVE = 6;
  private static final char ZERO = 7;
  private static final char POSITIVE = 8;
  private static final char INFINITY = 9;
  private static final char STRING = 10;
  private static final char ARRAY = 11;
  private static final char OBJECT = 12;

  /** Exponents are held as five bytes, of which this is the middle. */
  private static final long EXPONENT_BIAS = 1L << 39;

  /** An exponent of no more characters than this, with its "e", is sure to fit in them. */
  private static final int LONGEST_SHORT_EXPONENT = 11;

  /** A number of fewer digits than this fits in a long. */
  private static final int LONG_DIGITS = 19;

  private ValueKey() {}

  /** Appends a value's key to unguarded output in memory. */
  public static void write(Value value, Out out) {
    switch (value.kind()) {
      case NULL -> out.write(NULL);
      case FALSE -> out.write(FALSE);
      case TRUE -> out.write(TRUE);
      case NUMBER -> writeNumber(value, out);
      case STRING, TEXT, TEXT_PIECE -> {
        int start = out.write(STRING).size();
        terminate(value.token().inner().writeDecoded(out), start);
      }
      default -> {
        int start = out.write(value.kind().isArray() ? ARRAY : OBJECT).size();
        new JsonWriter(out, Layout.MINIFIED).write(value);
        terminate(out, start);
      }
    }
  }

  /** Reverses the order of the key that runs from {@code start} to the end of the output. */
  public static void invert(Out out, int start) {
    byte[] bytes = out.array();
    for (int i = start; i < out.size(); i++) {
      bytes[i] = (byte) ~bytes[i];
    }
  }

  /** UTF-8 has no byte 0xFF, so adding one to each frees zero for marking the end. */
  private static void terminate(Out out, int start) {
    byte[] bytes = out.array();
    for (int i = start; i < out.size(); i++) {
      bytes[i]++;
    }
    out.write('\0');
  }

  private static void writeNumber(Value number, Out out) {
    byte[] bytes = number.bytes();
    int from = number.start();
    int to = number.end();
    if (!isDecimal(bytes, from, to)) {
      String text = number.text();
      if (text.endsWith("NaN") || text.endsWith("Infinity")) {
        out.write(
            text.endsWith("NaN") ? NOT_A_NUMBER : text.startsWith("-") ? MINUS_INFINITY : INFINITY);
        return;
      }
      bytes = text.getBytes(UTF_8);
      from = 0;
      to = bytes.length;
    }
    writeDecimal(bytes, from, to, out);
  }

  private static boolean isDecimal(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] > '9' && (bytes[i] | 0x20) != 'e') {
        return false;
      }
    }
    return true;
  }

  /** Writes the sign, the power of ten, and the digits without zeros at either end. */
  private static void writeDecimal(byte[] bytes, int from, int to, Out out) {
    int end = from;
    int point = -1;
    int first = -1;
    int last = -1;
    for (; end < to && bytes[end] <= '9'; end++) {
      if (bytes[end] == '.') {
        point = end;
      }
      if (bytes[end] > '0') {
        last = end;
      }
      if (first < 0) {
        first = last;
      }
    }
    if (first < 0) {
      out.write(ZERO);
      return;
    }
    if (point < 0) {
      point = end;
    }
    int shift = point > first ? point - first : point - first + 1;
    boolean negative = bytes[from] == '-';
    int start = out.write(negative ? NEGATIVE : POSITIVE).size();
    if (to - end <= LONGEST_SHORT_EXPONENT) {
      writeFiveBytes(EXPONENT_BIAS + exponent(bytes, end + 1, to) + shift, out);
    } else {
      writeLongPower(new String(bytes, end + 1, to - end - 1, UTF_8), shift, out);
    }
    for (int i = first; i <= last; i++) {
      if (i != point) {
        out.write((char) bytes[i]);
      }
    }
    out.write('\0');
    if (negative) {
      invert(out, start);
    }
  }

  private static long exponent(byte[] bytes, int from, int to) {
    long exponent = 0;
    for (int i = from; i < to; i++) {
      if (bytes[i] >= '0') {
        exponent = 10 * exponent + bytes[i] - '0';
      }
    }
    return from < to && bytes[from] == '-' ? -exponent : exponent;
  }

  /**
   * Writes the sum of a long exponent and a shift. If that does not fit in five bytes, they hold
   * their least or greatest value, and the sum's length and digits follow.
   */
  private static void writeLongPower(String exponent, int shift, Out out) {
    boolean negative = exponent.startsWith("-");
    String digits = add(exponent.replaceFirst("^[-+]", ""), negative ? -shift : shift);
    if (digits.length() < LONG_DIGITS && Math.abs(Long.parseLong(digits)) < EXPONENT_BIAS - 1) {
      writeFiveBytes(EXPONENT_BIAS + (negative ? -1 : 1) * Long.parseLong(digits), out);
      return;
    }
    writeFiveBytes(negative ? 0 : 2 * EXPONENT_BIAS - 1, out);
    int start = out.size();
    writeFiveBytes(digits.length(), out);
    out.write(digits);
    if (negative) {
      invert(out, start);
    }
  }

  /** Adds to a whole number of any length. Parsing it as a BigInteger would take quadratic time. */
  private static String add(String number, int addend) {
    char[] digits = withoutLeadingZeros(number).toCharArray();
    if (digits.length < LONG_DIGITS) {
      return Long.toString(Long.parseLong(new String(digits)) + addend);
    }
    long carry = addend;
    for (int i = digits.length - 1; i >= 0; i--) {
      carry += digits[i] - '0';
      digits[i] = (char) ('0' + Math.floorMod(carry, 10));
      carry = Math.floorDiv(carry, 10);
    }
    return withoutLeadingZeros(carry + new String(digits));
  }

  private static String withoutLeadingZeros(String digits) {
    return digits.replaceFirst("^0+(?=.)", "");
  }

  private static void writeFiveBytes(long number, Out out) {
    for (int shift = 32; shift >= 0; shift -= 8) {
      out.write((char) (number >> shift & 0xFF));
    }
  }
}
