package jless.format;

import java.util.Locale;

/** Shares of a whole, as percentages and as bars. */
public final class Bars {
  /** The width of the longest bar. */
  public static final int CELLS = 16;

  private static final String EIGHTHS = "▏▎▍▌▋▊▉";

  private Bars() {}

  /** Such as "12.5%". A share is never rounded to all or to nothing. */
  public static String share(long part, long whole) {
    double percent = 100.0 * part / Math.max(1, whole);
    if (part > 0 && percent < 0.1) {
      return "<0.1%";
    }
    return String.format(Locale.ROOT, "%.1f%%", part < whole ? Math.min(percent, 99.9) : percent);
  }

  /** A bar in proportion to the longest, padded to {@link #CELLS}. */
  public static String bar(long amount, long longest) {
    int eighths = (int) Math.ceil(8.0 * CELLS * amount / Math.max(1, Math.max(amount, longest)));
    String bar = "█".repeat(eighths / 8);
    if (eighths % 8 != 0) {
      bar += EIGHTHS.charAt(eighths % 8 - 1);
    }
    return bar + " ".repeat(CELLS - bar.length());
  }
}
