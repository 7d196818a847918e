package jless.scan.page;

import org.jspecify.annotations.Nullable;

/**
 * What a stretch of input held besides plain JSON.
 *
 * @param quirks a set of {@link Quirk} bits
 * @param textLines lines that are text, or begin with text; blank ones do not count
 * @param first the first fault
 * @param damage the first fault that is worse than a line of text
 */
public record ScanDiagnostics(
    int quirks, long textLines, @Nullable Fault first, @Nullable Fault damage) {
  public static final ScanDiagnostics NONE = new ScanDiagnostics(0, 0, null, null);

  public boolean isEmpty() {
    return quirks == 0 && textLines == 0 && first == null;
  }

  /**
   * Combines these diagnostics with those of a later stretch, which starts {@code rows} rows after
   * this one.
   */
  public ScanDiagnostics plus(ScanDiagnostics later, long rows) {
    if (later.isEmpty()) {
      return this;
    }
    return new ScanDiagnostics(
        quirks | later.quirks,
        textLines + later.textLines,
        earlier(first, later.first, rows),
        earlier(damage, later.damage, rows));
  }

  /** The fault to report to the user: the first damage, or else the first fault of any kind. */
  public @Nullable Fault worst() {
    return damage != null ? damage : first;
  }

  private static @Nullable Fault earlier(@Nullable Fault ours, @Nullable Fault later, long rows) {
    return ours != null || later == null ? ours : later.after(rows);
  }
}
