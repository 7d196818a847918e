package jless.format;

import java.math.BigDecimal;
import java.util.List;

/** Counts and sizes for people to read. */
public final class Numbers {
  private Numbers() {}

  /** With commas between the thousands. */
  public static String grouped(long number) {
    StringBuilder text = new StringBuilder(Long.toString(number));
    for (int at = text.length() - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** Such as "1 text line" or "1,200 text lines". */
  public static String counted(long number, String thing) {
    return grouped(number) + " " + thing + (number == 1 ? "" : "s");
  }

  /** Such as "12 B" or "3.4 MB". */
  public static String bytes(long count) {
    long unit = 1000;
    for (String name : List.of("kB", "MB", "GB", "TB")) {
      long tenths = (count + unit / 20) / (unit / 10);
      if (count >= 1000 && tenths < 10_000) {
        return tenths / 10 + "." + tenths % 10 + " " + name;
      }
      unit *= 1000;
    }
    return count + " B";
  }

  /** A number without an exponent, unless that would take very many zeros. */
  public static String decimal(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    return Math.abs(bare.scale()) > 20 + bare.precision() ? bare.toString() : bare.toPlainString();
  }
}
