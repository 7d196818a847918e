package jless.scan;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jless.scan.block.VectorLoader;
import jless.scan.block.Vectors;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** One store and how to scan it: what all the scanners of that store share. */
public final class Scan {
  /** How pages are scanned. */
  public enum Mode {
    /** A byte at a time. */
    SCALAR,
    /** In blocks, whose bit planes are made without the Vector API. */
    BLOCKS,
    /** In blocks, with the Vector API. */
    VECTOR,
    /** Each of those in turn, as the input proves large enough to pay for their warming up. */
    ADAPTIVE
  }

  private final Store store;
  private final Dialect dialect;
  private final ScanSizes sizes;
  private final Mode mode;

  /** For each very long string, by offset: how far it is known to be sound. */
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

  /** The vector routines, if they are to be used now. */
  public @Nullable Vectors vectors() {
    return switch (mode) {
      case SCALAR, BLOCKS -> null;
      case ADAPTIVE -> VectorLoader.ifWarm(store.size());
      case VECTOR -> VectorLoader.load();
    };
  }
}
