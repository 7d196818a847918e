package jless.scan.page;

import java.math.BigInteger;

/**
 * Spells lenient numbers as JSON does. A page keeps each number as it is written, for the screen
 * and for search, so whatever writes JSON or reads a number's value has to come through here.
 */
public final class JsonNumbers {
  private JsonNumbers() {}

  /**
   * The JSON for a number token: {@code 255} for {@code 0xFF}, {@code 0.5} for {@code +.5} and
   * {@code 7} for {@code 007}. A valid number stays as it is. One that is not finite becomes {@code
   * NaN}, {@code Infinity} or {@code -Infinity}.
   */
  public static String normalize(String token) {
    String sign = token.startsWith("-") ? "-" : "";
    String number = token.startsWith("+") ? token.substring(1) : token.substring(sign.length());
    if (isNonFinite(number)) {
      return number.equalsIgnoreCase("NaN") ? "NaN" : sign + "Infinity";
    }
    int radix = number.length() > 2 && number.charAt(0) == '0' ? radixOf(number.charAt(1)) : 10;
    if (radix != 10) {
      return sign + new BigInteger(number.substring(2), radix);
    }
    int start = 0;
    while (isDigitAt(number, start + 1) && number.charAt(start) == '0') {
      start++;
    }
    int point = number.indexOf('.');
    if (point >= 0 && !isDigitAt(number, point + 1)) {
      return sign + number.substring(start, point) + number.substring(point + 1);
    }
    return sign + (point == 0 ? "0" : "") + number.substring(start);
  }

  /** Whether the name is JavaScript's or Python's for a number that is not finite. */
  public static boolean isNonFinite(String name) {
    return name.equals("NaN")
        || name.equals("Infinity")
        || name.equals("nan")
        || name.equals("inf");
  }

  /** The radix of a number in which this character follows a leading zero. */
  public static int radixOf(int letter) {
    return switch (letter) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }

  private static boolean isDigitAt(String text, int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  /** Whether a number starts with a zero that has another digit after it, as {@code 0755} does. */
  static boolean hasLeadingZeros(String token) {
    int first = token.startsWith("-") || token.startsWith("+") ? 1 : 0;
    return token.startsWith("0", first) && isDigitAt(token, first + 1);
  }
}
