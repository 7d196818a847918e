package jless.search.pattern;

import java.util.Arrays;
import jless.base.Words;

/** Finds one {@link Needle} in a range of bytes, from left to right. For one thread. */
final class NeedleScanner {
  /** The most words of eight positions that are probed at once. Their marks fit the L1 cache. */
  private static final int BATCH = 1024;

  private static final long[] NO_MARKS = new long[BATCH];

  private final Needle needle;
  private final long[] marks = new long[BATCH];
  private byte[] bytes = {};
  private int end;

  /** The positions that {@link #marks} is about. */
  private int markedFrom;

  private int markedTo;
  private int found;

  NeedleScanner(Needle needle) {
    this.needle = needle;
  }

  Needle needle() {
    return needle;
  }

  void reset(byte[] bytes, int end) {
    this.bytes = bytes;
    this.end = end;
    markedTo = 0;
    found = -1;
  }

  /**
   * The needle's first position from {@code from} on, or the end of the range. {@code from} must
   * not decrease between resets.
   */
  int next(int from) {
    if (found < from) {
      found = nextCandidate(from);
      while (found < end && !needle.isAt(bytes, found, end)) {
        found = nextCandidate(found + 1);
      }
    }
    return found;
  }

  private int nextCandidate(int from) {
    for (int position = from; position < end; position = markedTo) {
      if (position >= markedTo && !markFrom(position)) {
        return position; // The last bytes of the array are tried one by one.
      }
      int words = (markedTo - markedFrom) >> 3;
      int word = (position - markedFrom) >> 3;
      long bits = marks[word] & (-1L << (8 * ((position - markedFrom) & 7)));
      if (bits == 0) {
        // Arrays.mismatch is an intrinsic that compares many words at once.
        int blank = Arrays.mismatch(marks, ++word, words, NO_MARKS, word, words);
        word += blank;
        bits = blank < 0 ? 0 : marks[word];
      }
      if (bits != 0) {
        return Math.min(end, markedFrom + 8 * word + Words.firstLane(bits));
      }
    }
    return end;
  }

  /** Probes a batch of positions; returns false if the array has no room for even one word. */
  private boolean markFrom(int position) {
    int room = Math.floorDiv(bytes.length - position - needle.probes().reach(), 8) + 1;
    int words = Math.min(Math.min(BATCH, room), Math.ceilDiv(end - position, 8));
    if (words <= 0) {
      return false;
    }
    needle.probes().mark(bytes, position, words, marks);
    markedFrom = position;
    markedTo = position + 8 * words;
    return true;
  }
}
