package jless.scan;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jless.scan.block.VectorLoader;
import jless.scan.block.Vectors;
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
    /** In blocks, whose bit planes are made without the Vector API. */
    BLOCKS,
    /** In blocks, with the Vector API. */
    VECTOR,
    /** Scalar for the first page, then blocks, and vectors if the input repays their warm-up. */
    ADAPTIVE
  }

  private final Store store;
  private final Dialect dialect;
  private final ScanSizes sizes;
  private final Mode mode;

  /** From the offset of each very long string to the offset up to which it is known to be valid. */
  final Map<Long, Long> longStrings = new ConcurrentHashMap<>();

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

  boolean usesBlocksAt(long offset) {
    return dialect != Dialect.TEXT && mode != Mode.SCALAR && (mode != Mode.ADAPTIVE || offset > 0);
  }

  /** The vector routines, or null if they are not to be used at present. */
  public @Nullable Vectors vectors() {
    return switch (mode) {
      case SCALAR, BLOCKS -> null;
      case ADAPTIVE -> VectorLoader.ifWarm(store.size());
      case VECTOR -> VectorLoader.load();
    };
  }
}
