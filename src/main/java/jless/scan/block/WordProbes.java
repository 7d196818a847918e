package jless.scan.block;

import jless.base.Words;

/** The scalar twin of {@link Vectors#find}, which tries eight positions at a time. */
public final class WordProbes {

  /** The loop over this many words has no exit, so the compiler can vectorise it. */
  private static final int STRIDE = 512;

  private WordProbes() {}

  /** As {@link Vectors#find}, but blind to each byte's top bit, so it may stop too early. */
  public static int find(byte[] bytes, int from, int to, int[] probes) {
    int at = from;
    // Each stride that has a hit is gone through again in smaller ones.
    for (int stride = STRIDE; stride > 0; stride /= 8) {
      while (at < to && passing(bytes, at, Math.min(stride, (to - at + 7) / 8), probes) == 0) {
        at += 8 * stride;
      }
    }
    return at >= to ? to : Math.min(to, at + Words.firstLane(passing(bytes, at, 1, probes)));
  }

  /** The top bits of the lanes in which any of the words passes. */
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
      // With its top bit set a lane cannot borrow, and keeps that bit if it is not the less.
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
