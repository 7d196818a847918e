package jless.scan.block;

import jless.base.Words;
import org.jspecify.annotations.Nullable;

/**
 * Turns blocks of 64 bytes into eight masks each, called planes: bit n of plane p is bit p of the
 * block's nth byte. A class of bytes is then a few logical operations on the planes, for 64 bytes
 * at once. For example, a quote is 0x22, so the quotes are the bytes that are set in planes 5 and 1
 * and in no other:
 *
 * <pre>
 * input    {"b":2}
 * plane 7  .......
 * plane 6  1.1...1
 * plane 5  1111111
 * plane 4  1...111
 * plane 3  1...1.1
 * plane 2  ......1
 * plane 1  111111.
 * plane 0  1.....1
 * </pre>
 */
final class BitPlanes {
  /** Few enough that the bytes and the planes stay in the first-level cache. */
  static final int BATCH = 256;

  /** Entry n marks the lower half of every group of 2^(n+1) bits in a word. */
  private static final long[] LOW_HALVES = {
    0x5555555555555555L, 0x3333333333333333L, 0x0F0F0F0F0F0F0F0FL,
    0x00FF00FF00FF00FFL, 0x0000FFFF0000FFFFL, 0x00000000FFFFFFFFL
  };

  /** By plane, and then by block. */
  final long[][] planes = new long[8][BATCH];

  /**
   * Fills in the planes of up to {@link #BATCH} blocks, with the Vector API unless {@code vectors}
   * is null.
   */
  void split(@Nullable Vectors vectors, byte[] bytes, int from, int blocks) {
    for (int p = 0; p < 8; p++) {
      if (vectors != null) {
        vectors.plane(bytes, from, blocks, p, planes[p]);
      } else {
        gather(bytes, from + 8 * p, blocks, planes[p]);
      }
    }
    if (vectors == null) {
      transpose(blocks);
    }
  }

  private static void gather(byte[] bytes, int from, int blocks, long[] words) {
    for (int block = 0; block < blocks; block++) {
      words[block] = Words.get(bytes, from + block * Vectors.BLOCK);
    }
  }

  /**
   * Turns the eight words of each block into its eight planes, in place. Each of a block's 512 bits
   * has an address of three 3-bit parts: which word, which byte of the word, and which bit of the
   * byte. Each round swaps one bit of the first part with one bit of another part:
   *
   * <pre>
   * at the start         (word, byte, bit)
   * after three rounds   (byte, word, bit)
   * after six rounds     (bit, word, byte)
   * </pre>
   *
   * <p>The first part now selects the plane, and the other two give the byte's place in the block.
   */
  private void transpose(int blocks) {
    for (int round = 5; round >= 0; round--) {
      int distance = 1 << (round % 3);
      for (int p = 0; p < 8; p++) {
        if ((p & distance) == 0) {
          swapBits(planes[p], planes[p + distance], blocks, 1 << round, LOW_HALVES[round]);
        }
      }
    }
  }

  /**
   * Swaps the upper half of each group of bits in {@code low} with the lower half of that group in
   * {@code high}.
   */
  private static void swapBits(long[] low, long[] high, int blocks, int shift, long lowHalves) {
    for (int block = 0; block < blocks; block++) {
      long a = low[block];
      long b = high[block];
      long difference = ((a >>> shift) ^ b) & lowHalves;
      low[block] = a ^ (difference << shift);
      high[block] = b ^ difference;
    }
  }
}
