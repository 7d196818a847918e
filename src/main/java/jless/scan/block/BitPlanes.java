package jless.scan.block;

import jless.base.Words;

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
  /** Entry n marks the lower half of every group of 2^(n+1) bits in a word. */
  private static final long[] LOW_HALVES = {
    0x5555555555555555L, 0x3333333333333333L, 0x0F0F0F0F0F0F0F0FL,
    0x00FF00FF00FF00FFL, 0x0000FFFF0000FFFFL, 0x00000000FFFFFFFFL
  };

  /** By plane, and then by block. */
  final long[][] planes;

  BitPlanes(int blocks) {
    planes = new long[8][blocks];
  }

  /** Fills in the planes of the blocks {@code [from, to)}. */
  void split(byte[] bytes, int from, int to) {
    for (int word = 0; word < 8; word++) {
      gather(bytes, 8 * word, planes[word], from, to);
    }
    transpose(from, to);
  }

  private static void gather(byte[] bytes, int offset, long[] words, int from, int to) {
    for (int block = from; block < to; block++) {
      words[block] = Words.get(bytes, offset + block * TokenMasks.BLOCK);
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
  private void transpose(int from, int to) {
    for (int round = 5; round > 0; round -= 2) {
      // The bits of the word's number that this round and the next swap, and the one that stays.
      int first = 1 << (round % 3);
      int second = 1 << ((round - 1) % 3);
      int other = 7 ^ first ^ second;
      for (int p = 0; p <= other; p += other) {
        twoRounds(
            planes[p],
            planes[p + second],
            planes[p + first],
            planes[p + first + second],
            round,
            from,
            to);
      }
    }
  }

  /**
   * A round swaps the upper half of each group of bits in one word with the lower half of that
   * group in another. The first round here pairs a with c and b with d, and the second a with b and
   * c with d.
   */
  private static void twoRounds(
      long[] as, long[] bs, long[] cs, long[] ds, int round, int from, int to) {
    int wide = 1 << round;
    int narrow = wide / 2;
    long wideHalves = LOW_HALVES[round];
    long narrowHalves = LOW_HALVES[round - 1];
    for (int block = from; block < to; block++) {
      long ac = (as[block] >>> wide ^ cs[block]) & wideHalves;
      long bd = (bs[block] >>> wide ^ ds[block]) & wideHalves;
      long a = as[block] ^ ac << wide;
      long b = bs[block] ^ bd << wide;
      long c = cs[block] ^ ac;
      long d = ds[block] ^ bd;
      long ab = (a >>> narrow ^ b) & narrowHalves;
      long cd = (c >>> narrow ^ d) & narrowHalves;
      as[block] = a ^ ab << narrow;
      bs[block] = b ^ ab;
      cs[block] = c ^ cd << narrow;
      ds[block] = d ^ cd;
    }
  }
}
