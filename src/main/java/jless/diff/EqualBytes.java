package jless.diff;

import java.util.Arrays;
import jless.source.Store;

/**
 * Measures how far two stores have the same bytes. It remembers the last stretch, as each level
 * asks again.
 */
final class EqualBytes {
  private static final int BUFFER = 1 << 17;

  private final Window older;
  private final Window newer;

  // The stretch that is known to be equal, by its offsets in the new store.
  private long from = -1;
  private long to = -1;

  /** How much further on that stretch is in the old store. */
  private long shift;

  EqualBytes(Store older, Store newer) {
    this.older = new Window(older);
    this.newer = new Window(newer);
  }

  /**
   * How many bytes from two offsets on are equal, up to a limit. It waits for those that are on
   * their way.
   */
  long lengthAt(long oldOffset, long newOffset, long limit) {
    if (oldOffset - newOffset != shift || newOffset < from || newOffset > to) {
      shift = oldOffset - newOffset;
      from = newOffset;
      to = newOffset;
    }
    while (to - newOffset < limit) {
      int length = Math.min(older.moveTo(to + shift), newer.moveTo(to));
      int oldAt = (int) (to + shift - older.start);
      int newAt = (int) (to - newer.start);
      int differing =
          Arrays.mismatch(older.bytes, oldAt, oldAt + length, newer.bytes, newAt, newAt + length);
      to += differing < 0 ? length : differing;
      if (differing >= 0 || length == 0) {
        break;
      }
    }
    return Math.min(limit, to - newOffset);
  }

  /** The part of a store that was last read. */
  private static final class Window {
    /** After a jump, the next may be far away too. */
    private static final int AFTER_JUMP = 1 << 12;

    final byte[] bytes = new byte[BUFFER];
    long start;
    private final Store store;
    private int length;

    Window(Store store) {
      this.store = store;
    }

    /** Returns how many bytes it has from an offset on; none only at the end of the store. */
    int moveTo(long offset) {
      if (offset < start || offset >= start + length) {
        int wanted = offset == start + length ? BUFFER : AFTER_JUMP;
        store.awaitMore(offset);
        start = offset;
        length = Math.clamp(store.size() - offset, 0, wanted);
        store.read(offset, bytes, 0, length);
      }
      return (int) (start + length - offset);
    }
  }
}
