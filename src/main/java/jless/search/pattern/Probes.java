package jless.search.pattern;

import jless.base.Words;

/**
 * A quick test of where a run of bytes may start. It looks at the three rarest of them, for eight
 * positions at a time. A probe passes a byte whose low seven bits lie in a range, if need be after
 * folding its case, so it may pass too much but never too little. Immutable.
 */
final class Probes {
  private static final int COUNT = 3;
  private static final int CASE_BIT = 0x20;
  private static final double[] FREQUENCIES = frequencies();

  /** One probe: its distance from the position, the bits to set, and the range that passes. */
  private record Probe(int offset, int fold, int least, int greatest, double frequency) {}

  private final Probe[] probes = new Probe[COUNT];

  /** {@code allowed} says which values each byte of the run may have. */
  Probes(boolean[][] allowed) {
    for (int offset = 0; offset < allowed.length; offset++) {
      Probe exact = probe(allowed[offset], offset, 0);
      Probe folded = probe(allowed[offset], offset, CASE_BIT);
      Probe next = folded.frequency() < exact.frequency() ? folded : exact;
      for (int rank = 0; rank < COUNT && next != null; rank++) {
        if (probes[rank] == null || next.frequency() < probes[rank].frequency()) {
          Probe displaced = probes[rank];
          probes[rank] = next;
          next = displaced;
        }
      }
    }
    for (int rank = allowed.length; rank < COUNT; rank++) {
      probes[rank] = probes[0];
    }
  }

  /** How many bytes {@link #mark} reads from the first position of a word on. */
  int reach() {
    return Long.BYTES
        + Math.max(probes[0].offset(), Math.max(probes[1].offset(), probes[2].offset()));
  }

  /**
   * Tests {@code 8 * words} positions from {@code from} on, and sets the top bit of a byte of
   * {@code marks} for each that passes. The loop has no branch, so that the JIT compiler vectorises
   * it.
   */
  void mark(byte[] bytes, int from, int words, long[] marks) {
    int from0 = from + probes[0].offset();
    int from1 = from + probes[1].offset();
    int from2 = from + probes[2].offset();
    long set0 = Words.TOPS | Words.ONES * probes[0].fold();
    long set1 = Words.TOPS | Words.ONES * probes[1].fold();
    long set2 = Words.TOPS | Words.ONES * probes[2].fold();
    long least0 = Words.ONES * probes[0].least();
    long least1 = Words.ONES * probes[1].least();
    long least2 = Words.ONES * probes[2].least();
    long beyond0 = Words.ONES * (probes[0].greatest() + 1);
    long beyond1 = Words.ONES * (probes[1].greatest() + 1);
    long beyond2 = Words.ONES * (probes[2].greatest() + 1);
    for (int i = 0; i < words; i++) {
      // A byte whose top bit is set cannot borrow, and keeps that bit unless it is the smaller.
      long word0 = Words.get(bytes, from0 + 8 * i) | set0;
      long word1 = Words.get(bytes, from1 + 8 * i) | set1;
      long word2 = Words.get(bytes, from2 + 8 * i) | set2;
      long tooGreat = (word0 - beyond0) | (word1 - beyond1) | (word2 - beyond2);
      marks[i] = (word0 - least0) & (word1 - least1) & (word2 - least2) & ~tooGreat & Words.TOPS;
    }
  }

  private static Probe probe(boolean[] allowed, int offset, int fold) {
    int least = 0x7F;
    int greatest = 0;
    for (int value = 0; value < allowed.length; value++) {
      if (allowed[value]) {
        least = Math.min(least, (value & 0x7F) | fold);
        greatest = Math.max(greatest, (value & 0x7F) | fold);
      }
    }
    double frequency = 0;
    for (int value = least; value <= greatest; value++) {
      frequency += FREQUENCIES[value] + (fold != 0 ? FREQUENCIES[value & ~fold] : 0);
    }
    return new Probe(offset, fold, least, greatest, frequency);
  }

  /** A rough guess at how often a byte of JSON has one of these values. */
  static double frequency(boolean[] allowed) {
    double frequency = 0;
    for (int value = 0; value < allowed.length; value++) {
      frequency += allowed[value] ? FREQUENCIES[value] : 0;
    }
    return frequency;
  }

  private static double[] frequencies() {
    double[] frequencies = new double[256];
    for (int value = 0; value < frequencies.length; value++) {
      boolean common = (value >= 'a' && value <= 'z') || (value >= '0' && value <= '9');
      frequencies[value] = common ? 0.015 : 0.004;
    }
    for (char value : "etaoinsr01,:".toCharArray()) {
      frequencies[value] = 0.04;
    }
    frequencies['"'] = 0.1;
    frequencies[' '] = 0.1;
    return frequencies;
  }
}
