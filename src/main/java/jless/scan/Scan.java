package jless.scan;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jless.scan.page.Boundary;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.Store;

/** A store together with the way to scan it. All the scanners of that store share one. */
public final class Scan {
  /** How pages are scanned. */
  public enum Mode {
    /** A byte at a time. */
    SCALAR,
    /** In blocks of 64 bytes wherever the input is plain JSON. */
    BLOCKS,
    /** In blocks but for the first page, which is wanted before they could be compiled. */
    ADAPTIVE
  }

  private final Store store;
  private final Dialect dialect;
  private final ScanSizes sizes;
  private final Mode mode;

  /** From the offset of each very long string to the offset up to which it is known to be valid. */
  final Map<Long, Long> longStrings = new ConcurrentHashMap<>();

  // How far start() has come.
  private long leadingNuls;
  private boolean sawContent;

  public Scan(Store store, Dialect dialect) {
    this(store, dialect, ScanSizes.DEFAULT, Mode.ADAPTIVE);
  }

  public Scan(Store store, Dialect dialect, ScanSizes sizes, Mode mode) {
    this.store = store;
    this.dialect = dialect;
    this.sizes = sizes;
    this.mode = mode;
  }

  public Store store() {
    return store;
  }

  public Dialect dialect() {
    return dialect;
  }

  public ScanSizes sizes() {
    return sizes;
  }

  boolean usesBlocksAt(Boundary entry) {
    return dialect != Dialect.TEXT
        && mode != Mode.SCALAR
        && (mode != Mode.ADAPTIVE || entry.previous() != Boundary.Previous.NOTHING);
  }

  /**
   * Where the first page starts. A log that was rotated by copying and truncating can begin with
   * gigabytes of NULs, which no page could hold. One NUL is left, so that the page reports them.
   */
  synchronized long start() {
    if (dialect == Dialect.STRICT || dialect == Dialect.TEXT) {
      return 0;
    }
    for (int length = 2; !sawContent && leadingNuls < store.size(); length = sizes.pageSize()) {
      byte[] bytes = new byte[(int) Math.min(length, store.size() - leadingNuls)];
      store.read(leadingNuls, bytes, 0, bytes.length);
      int content = Arrays.mismatch(bytes, new byte[bytes.length]);
      sawContent = content >= 0;
      leadingNuls += sawContent ? content : bytes.length;
    }
    return Math.max(0, leadingNuls - 1);
  }
}
