package jless.scan.block;

import jless.base.Words;

/**
 * Does the job of {@link Vectors#find} without the Vector API, for eight positions at a time.
 *
 * <p>It compares all the lanes of a word with a bound by one subtraction. Each lane's top bit is
 * set first, so that no lane borrows from the next, and that bit survives if the lane was at least
 * the bound. Here is a probe for the digits, 0x30 to 0x39:
 *
 * <pre>
 * input                      {  "  a  "  :  9  0  }
 * bytes                      7B 22 61 22 3A 39 30 7D
 * with top bits              FB A2 E1 A2 BA B9 B0 FD
 * minus least (0x30)         CB 72 B1 72 8A 89 80 CD
 * minus beyond (0x3A)        C1 68 A7 68 80 7F 76 C3
 * top bit in the first only  00 00 00 00 00 80 80 00
 * </pre>
 */
public final class WordProbes {

  /** The loop over this many words has no exit, so the compiler can vectorise it. */
  private static final int STRIDE = 512;

  private WordProbes() {}

  /**
   * Like {@link Vectors#find}, but it ignores the top bit of each byte, so it may report a position
   * that does not pass.
   */
  public static int find(byte[] bytes, int from, int to, int[] probes) {
    int at = from;
    // A stride that holds a hit is searched again in strides an eighth as long.
    for (int stride = STRIDE; stride > 0; stride /= 8) {
      while (at < to && passing(bytes, at, Math.min(stride, (to - at + 7) / 8), probes) == 0) {
        at += 8 * stride;
      }
    }
    return at >= to ? to : Math.min(to, at + Words.firstLane(passing(bytes, at, 1, probes)));
  }

  /** Sets the top bit of each lane in which at least one of the words passes all three probes. */
  private static long passing(byte[] bytes, int from, int words, int[] probes) {
    long set0 = bitsToSet(probes, 0);
    long set1 = bitsToSet(probes, 4);
    long set2 = bitsToSet(probes, 8);
    long least0 = least(probes, 0);
    long least1 = least(probes, 4);
    long least2 = least(probes, 8);
    long beyond0 = beyond(probes, 0);
    long beyond1 = beyond(probes, 4);
    long beyond2 = beyond(probes, 8);
    int from0 = from + probes[0];
    int from1 = from + probes[4];
    int from2 = from + probes[8];
    long passed = 0;
    for (int i = 0; i < words; i++) {

      long word0 = Words.get(bytes, from0 + 8 * i) | set0;
      long word1 = Words.get(bytes, from1 + 8 * i) | set1;
      long word2 = Words.get(bytes, from2 + 8 * i) | set2;
      long tooGreat = (word0 - beyond0) | (word1 - beyond1) | (word2 - beyond2);
      passed |= (word0 - least0) & (word1 - least1) & (word2 - least2) & ~tooGreat;
    }
    return passed & Words.TOPS;
  }

  private static long bitsToSet(int[] probes, int at) {
    return Words.ONES * (probes[at + 1] | 0x80);
  }

  /** A range that crosses from ASCII to beyond it lets every byte pass. */
  private static boolean crosses(int[] probes, int at) {
    return probes[at + 2] < 0x80 && probes[at + 3] >= 0x80;
  }

  private static long least(int[] probes, int at) {
    return crosses(probes, at) ? 0 : Words.ONES * (probes[at + 2] & 0x7F);
  }

  private static long beyond(int[] probes, int at) {
    return Words.ONES * (crosses(probes, at) ? 0x80 : (probes[at + 3] & 0x7F) + 1);
  }
}
