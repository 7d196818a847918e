package jless.base;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Handles eight bytes at a time in a {@code long} (SWAR). Each byte of such a word is a
 * <em>lane</em>, and the first byte in memory is the lowest lane. A test on a word answers with the
 * top bit of each lane that passes.
 */
public final class Words {
  /** The top bit of every lane. */
  public static final long TOPS = 0x8080808080808080L;

  /** The lowest bit of every lane. */
  public static final long ONES = 0x0101010101010101L;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  /** The eight bytes from {@code index}, the first in the lowest lane. */
  public static long get(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  /** The first eight bytes of an array that may be shorter, with zeros for the rest. */
  public static long first(byte[] bytes) {
    return get(Arrays.copyOf(bytes, 8), 0);
  }

  public static void set(byte[] bytes, int index, long word) {
    LONGS.set(bytes, index, word);
  }

  /** Sets the top bit of each lane that equals {@code value}, and no other bit. */
  public static long equalTo(long word, int value) {
    return below(word ^ (ONES * value), 1);
  }

  /** Sets the top bit of each lane that is below {@code limit}, which is at most 128. */
  public static long below(long word, int limit) {
    // Adding 128 - limit to a lane's low seven bits reaches its top bit unless they are below it.
    return ~(((word & ~TOPS) + ONES * (128 - limit)) | word) & TOPS;
  }

  /** The first lane whose top bit is set. */
  public static int firstLane(long tops) {
    return Long.numberOfTrailingZeros(tops) >>> 3;
  }

  /** The first index of the byte in {@code [from, to)}, or {@code to}. */
  public static int indexOf(byte[] bytes, int from, int to, int value) {
    int i = from;
    for (; i < to && i + 8 <= bytes.length; i += 8) {
      long found = equalTo(get(bytes, i), value);
      if (found != 0) {
        return Math.min(to, i + firstLane(found));
      }
    }
    while (i < to && bytes[i] != value) {
      i++;
    }
    return Math.min(i, to);
  }

  /** How often the byte occurs in {@code bytes[0..length)}. */
  public static int count(byte[] bytes, int length, int value) {
    int count = 0;
    int i = 0;
    for (; i + 8 <= length; i += 8) {
      count += Long.bitCount(equalTo(get(bytes, i), value));
    }
    for (; i < length; i++) {
      count += bytes[i] == value ? 1 : 0;
    }
    return count;
  }

  /** The number of UTF-8 characters: all bytes but those of the form 10xxxxxx. */
  public static int countCharacters(byte[] bytes, int from, int to) {
    int count = to - from;
    int i = from;
    for (; i + 8 <= to; i += 8) {
      long word = get(bytes, i);
      count -= Long.bitCount(word & ~(word << 1) & TOPS);
    }
    for (; i < to; i++) {
      count -= Utf8.isContinuation(bytes[i]) ? 1 : 0;
    }
    return count;
  }
}
