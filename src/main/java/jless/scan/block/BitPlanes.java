package jless.scan.block;

import jless.base.Words;
import org.jspecify.annotations.Nullable;

/**
 * Turns blocks of 64 bytes into eight bit masks each: bit n of plane p is bit p of the block's nth
 * byte. Any class of bytes is then a few logical operations on the planes, for 64 bytes at once.
 */
final class BitPlanes {
  /** Few enough that the bytes and the planes stay in the first-level cache. */
  static final int BATCH = 256;

  /** For each of the six rounds of {@link #transpose}, the bits of a word that stay in it. */
  private static final long[] STAYING = {
    0x5555555555555555L, 0x3333333333333333L, 0x0F0F0F0F0F0F0F0FL,
    0x00FF00FF00FF00FFL, 0x0000FFFF0000FFFFL, 0x00000000FFFFFFFFL
  };

  /** By plane, and then by block. */
  final long[][] planes = new long[8][BATCH];

  /** Fills in the planes of up to {@link #BATCH} blocks; without vectors, by the scalar twin. */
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
   * A bit's address is (word, byte, bit), three bits each. Three rounds trade the word's part for
   * the byte's, and three more trade that for the bit's, which leaves (bit, word, byte).
   */
  private void transpose(int blocks) {
    for (int round = 5; round >= 0; round--) {
      int distance = 1 << (round % 3);
      for (int p = 0; p < 8; p++) {
        if ((p & distance) == 0) {
          trade(planes[p], planes[p + distance], blocks, 1 << round, STAYING[round]);
        }
      }
    }
  }

  private static void trade(long[] low, long[] high, int blocks, int shift, long staying) {
    for (int block = 0; block < blocks; block++) {
      long a = low[block];
      long b = high[block];
      long difference = ((a >>> shift) ^ b) & staying;
      low[block] = a ^ (difference << shift);
      high[block] = b ^ difference;
    }
  }
}
