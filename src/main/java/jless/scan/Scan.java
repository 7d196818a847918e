package jless.scan;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** One store and how to scan it: what all the scanners of that store share. */
public final class Scan {
  /** Whether pages go through the vector scanner. */
  public enum Mode {
    SCALAR,
    /** Scalar until the Vector API has warmed up, which a large input sets off. */
    ADAPTIVE,
    VECTOR
  }

  private final Store store;
  private final Dialect dialect;
  private final Geometry geometry;
  private final Mode mode;

  /** For each very long string, by offset: how far it is known to be sound. */
  final Map<Long, Long> longStrings = new ConcurrentHashMap<>();

  public Scan(Store store, Dialect dialect) {
    this(store, dialect, Geometry.DEFAULT, Mode.ADAPTIVE);
  }

  public Scan(Store store, Dialect dialect, Geometry geometry, Mode mode) {
    this.store = store;
    this.dialect = dialect;
    this.geometry = geometry;
    this.mode = mode;
  }

  public Store store() {
    return store;
  }

  public Dialect dialect() {
    return dialect;
  }

  public Geometry geometry() {
    return geometry;
  }

  /** The vector routines, if they are to be used now. */
  public @Nullable Vectors vectors() {
    return switch (mode) {
      case SCALAR -> null;
      case ADAPTIVE -> VectorLoader.ifWarm(store.size());
      case VECTOR -> VectorLoader.load();
    };
  }
}
