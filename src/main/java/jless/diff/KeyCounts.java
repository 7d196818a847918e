package jless.diff;

import jless.diff.align.HashIndex;
import org.jspecify.annotations.Nullable;

/** Counts how often each key of one object has come so far, by the keys' hashes. */
final class KeyCounts implements AutoCloseable {
  /** Up to this many keys are simply looked through. */
  private static final int FEW = 16;

  private final long[] first = new long[FEW];
  private int size;
  private @Nullable HashIndex later;

  /** Adds a key, and returns how often it has come before. */
  long add(long key) {
    long before = 0;
    for (int i = 0; i < size; i++) {
      if (first[i] == key) {
        before++;
      }
    }
    if (size < FEW) {
      first[size++] = key;
      return before;
    }
    if (later == null) {
      later = new HashIndex();
    }
    long amongLater = Math.max(0, later.get(key));
    var _ = later.put(key, amongLater + 1);
    return before + amongLater;
  }

  @Override
  public void close() {
    if (later != null) {
      later.close();
    }
  }
}
