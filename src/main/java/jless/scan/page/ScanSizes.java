package jless.scan.page;

/**
 * The sizes that a scan works in. Tests shrink them so that every token meets a boundary.
 *
 * @param pageSize a page ends at the first boundary this many bytes on
 * @param chunkSize how many bytes one thread scans at a time
 * @param lookback a top-depthCode value may be taken back as text until it is this long; also the
 *     length of the pieces of a long text line. The only size that affects the rows.
 * @param residentSize a page holds at most about this many of its bytes in memory
 */
public record ScanSizes(int pageSize, int chunkSize, int lookback, int residentSize) {
  public static final ScanSizes DEFAULT = new ScanSizes(1 << 16, 1 << 19, 1 << 16, 1 << 18);
}
