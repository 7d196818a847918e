package jless.scan.page;

/**
 * The sizes that a scan works in. Tests shrink them so that every token meets a boundary.
 *
 * @param pageSize a page ends with the first row that reaches this many bytes
 * @param chunkSize how many bytes one thread scans at a time
 * @param lookback a top-level value that proves invalid within this many bytes can still become a
 *     text line. A longer text line is split into pieces of this length. No other size affects the
 *     rows.
 * @param residentSize a page holds at most about this many of its bytes in memory
 */
public record ScanSizes(int pageSize, int chunkSize, int lookback, int residentSize) {
  public static final ScanSizes DEFAULT = new ScanSizes(1 << 16, 1 << 18, 1 << 16, 1 << 18);

  public ScanSizes withPageSize(int bytes) {
    return new ScanSizes(bytes, chunkSize, lookback, residentSize);
  }
}
