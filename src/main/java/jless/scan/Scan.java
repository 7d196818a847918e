package jless.scan;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import jless.base.Cores;
import jless.scan.page.Boundary;
import jless.scan.page.Projection;
import jless.scan.page.RawFinder;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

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
  private final Cores cores;
  private volatile @Nullable Projection projection;
  private volatile @Nullable Supplier<? extends RawFinder> sieves;

  /** From the offset of each very long string to the offset up to which it is known to be valid. */
  final Map<Long, Long> longStrings = new ConcurrentHashMap<>();

  // How far start() has come.
  private long leadingNuls;
  private boolean sawContent;

  public Scan(Store store, Dialect dialect) {
    this(store, dialect, ScanSizes.DEFAULT, Mode.ADAPTIVE);
  }

  public Scan(Store store, Dialect dialect, ScanSizes sizes, Mode mode) {
    this(store, dialect, sizes, mode, new Cores());
  }

  public Scan(Store store, Dialect dialect, ScanSizes sizes, Mode mode, Cores cores) {
    this.cores = cores;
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

  public Cores cores() {
    return cores;
  }

  /**
   * Lets later pages leave out top-level values in which a sieve finds nothing. They are still
   * checked, and some stay, among them the last before any text. Rows then no longer have their
   * true numbers.
   *
   * @param newSieve makes one for each scanner
   */
  public void sift(Supplier<? extends RawFinder> newSieve) {
    sieves = newSieve;
  }

  /**
   * Lets later pages leave out the other members of top-level objects, with the same effect on the
   * rows' numbers.
   */
  public void project(@Nullable Projection wanted) {
    projection = wanted;
  }

  @Nullable Projection projection() {
    return projection;
  }

  @Nullable RawFinder newSieve() {
    Supplier<? extends RawFinder> known = sieves;
    return known == null ? null : known.get();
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
