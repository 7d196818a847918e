package jless.diff.align;

import jless.source.ScratchLongs;

/** A map from hashes to positions, of any size. */
public final class HashIndex implements AutoCloseable {
  public static final long NONE = -1;

  /** Each entry is a hash and then its position plus two, so that zero means an empty one. */
  private ScratchLongs table = ScratchLongs.zeros(16);

  private long entries;

  public long get(long hash) {
    return Math.max(NONE, table.get(find(table, hash) + 1) - 2);
  }

  /** Returns the position that the hash had before, or {@link #NONE}. */
  public long put(long hash, long position) {
    if (4 * entries >= table.size()) {
      grow();
    }
    long at = find(table, hash);
    long before = table.get(at + 1);
    entries += before == 0 ? 1 : 0;
    table.set(at, hash);
    table.set(at + 1, position + 2);
    return Math.max(NONE, before - 2);
  }

  private static long find(ScratchLongs table, long hash) {
    long mask = table.size() - 2;
    long at = (hash ^ hash >>> Integer.SIZE) & mask;
    while (table.get(at + 1) != 0 && table.get(at) != hash) {
      at = (at + 2) & mask;
    }
    return at;
  }

  private void grow() {
    try (ScratchLongs old = table) {
      table = ScratchLongs.zeros(4 * old.size());
      for (long from = 0; from < old.size(); from += 2) {
        if (old.get(from + 1) != 0) {
          long at = find(table, old.get(from));
          table.set(at, old.get(from));
          table.set(at + 1, old.get(from + 1));
        }
      }
    }
  }

  @Override
  public void close() {
    table.close();
  }
}
