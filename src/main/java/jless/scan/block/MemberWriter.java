package jless.scan.block;

import static jless.scan.block.TokenMasks.BLOCK;

import jless.base.Literal;
import jless.base.Words;
import jless.scan.page.PageBuffer;
import jless.scan.page.Projection;

/**
 * Stands in for the {@link RowWriter} where only some members of a checked object are wanted. It
 * goes from key to key and from bracket to bracket, and writes no rows for the rest. For {@code
 * .http.status} it stops at the marked bytes, and writes five rows:
 *
 * <pre>
 * input  {"msg":"hi","http":{"path":["a"],"status":200},"ms":3}
 * stops  .1..........1.......1......1...1.1...........1........
 * rows   1...........1....................1...........1.......1
 * </pre>
 */
final class MemberWriter {
  /** In place of a position: a wanted member is absent, or is not of the kind expected. */
  private static final int NO_FIT = -1;

  private final PageBuffer page;
  private final TokenMasks masks;
  private final byte[] bytes;

  /** The first word of a key that is surely no exception. */
  private long usualStart;

  MemberWriter(PageBuffer page, TokenMasks masks) {
    this.page = page;
    this.masks = masks;
    this.bytes = page.bytes;
  }

  /**
   * Adds rows for the top-level value in {@code [start, end)}; or adds none and returns false if it
   * needs them all.
   */
  boolean write(int start, int end, Projection wanted) {
    if (bytes[start] != '{' || isException(nextStop(start), wanted.exceptions)) {
      return false;
    }
    int rows = page.rows;
    add(0, start, start, start, start + 1);
    if (writeMembers(start, wanted.members, 1) == NO_FIT) {
      page.rows = rows;
      return false;
    }
    add(1, end - 1, end - 1, end - 1, end);
    return true;
  }

  /**
   * Returns the last stop in the last of the wanted members. Of several with one key, the first
   * counts.
   */
  private int writeMembers(int opener, Projection[] wanted, int depth) {
    int at = opener;
    // A bit for each of the wanted members that is still to come.
    long missing = -1L >>> (Long.SIZE - wanted.length);
    while (missing != 0 && at != NO_FIT) {
      at = nextStop(at);
      if (bytes[at] == '"') {
        int which = indexOfKey(at, wanted, missing);
        if (which >= 0) {
          missing ^= 1L << which;
          at = writeMember(at, wanted[which], depth);
        }
      } else {
        at = isOpener(at) ? closerAfter(at) : NO_FIT;
      }
    }
    return at;
  }

  private int writeMember(int key, Projection wanted, int depth) {
    int keyEnd = key + wanted.key.length();
    int value = next(masks.starts, next(masks.starts, key));
    if (wanted.members.length == 0) {
      if (bytes[value] == '{' || bytes[value] == '[') {
        return NO_FIT;
      }
      add(
          2 * depth,
          key,
          keyEnd,
          value,
          BlockScanner.previousTokenEnd(bytes, value, next(masks.starts, value)));
      return key;
    }
    if (bytes[value] != '{') {
      return NO_FIT;
    }
    add(2 * depth, key, keyEnd, value, value + 1);
    int last = writeMembers(value, wanted.members, depth + 1);
    if (last == NO_FIT) {
      return NO_FIT;
    }
    int closer = closerAfter(last);
    add(2 * depth + 1, closer, closer, closer, closer + 1);
    return closer;
  }

  private void add(int depthCode, int keyStart, int keyEnd, int start, int end) {
    page.add(RowWriter.kindOf(bytes[start]), depthCode, keyStart, keyEnd, start, end);
  }

  private int indexOfKey(int at, Projection[] wanted, long among) {
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i].key.isAt(bytes, at) && (among >>> i & 1) != 0) {
        return i;
      }
    }
    return -1;
  }

  /** Records nearly always start as the one before did, which has been looked at. */
  private boolean isException(int firstKey, Literal[] keys) {
    long start = Words.get(bytes, firstKey);
    boolean mayBe = false;
    for (int i = 0; i < keys.length && start != usualStart; i++) {
      if (keys[i].isAt(bytes, firstKey)) {
        return true;
      }
      mayBe |= keys[i].startsAs(start);
    }
    if (!mayBe) {
      usualStart = start;
    }
    return false;
  }

  /** Of the brackets, only the openers have this bit. */
  private boolean isOpener(int bracket) {
    return (bytes[bracket] & 2) != 0;
  }

  /** The closer of the container that is open just after a position. */
  private int closerAfter(int position) {
    int at = position;
    for (int open = 1; open > 0; ) {
      at = nextStop(at);
      if (bytes[at] != '"') {
        open += isOpener(at) ? 1 : -1;
      }
    }
    return at;
  }

  /** The next key or bracket. */
  private int nextStop(int after) {
    return next(masks.stops, after);
  }

  /** The next bit of a mask, which must have one. */
  private static int next(long[] mask, int after) {
    int block = after / BLOCK;
    long bits = mask[block] & (-2L << after);
    while (bits == 0) {
      bits = mask[++block];
    }
    return block * BLOCK + Long.numberOfTrailingZeros(bits);
  }
}
