package jless.output.counts;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The least, greatest and sum of some finite numbers, and an even sample of them. A number is in
 * the sample if a hash of its address starts with enough zeros, so the order of arrival plays no
 * part.
 */
final class NumberSample {
  private static final int MOST = 1 << 15;

  long count;
  double sum;
  Frequencies.@Nullable Entry least;
  Frequencies.@Nullable Entry greatest;

  private final double[] values = new double[MOST];
  private final byte[] zeros = new byte[MOST];
  private int size;
  private int zerosNeeded;

  /** What rounding has left out of the sum (Kahan). */
  private double lost;

  void add(Frequencies.Entry number, long address) {
    count++;
    addToSum(number.number);
    widen(number);
    long hash = address * 0x9E3779B97F4A7C15L;
    offer(number.number, Long.numberOfLeadingZeros((hash ^ hash >>> 29) * 0xBF58476D1CE4E5B9L));
  }

  void addAll(NumberSample other) {
    count += other.count;
    addToSum(other.sum);
    if (other.least != null && other.greatest != null) {
      widen(other.least);
      widen(other.greatest);
    }
    thin(Math.max(zerosNeeded, other.zerosNeeded));
    for (int i = 0; i < other.size; i++) {
      offer(other.values[i], other.zeros[i]);
    }
  }

  private void addToSum(double value) {
    double term = value - lost;
    double next = sum + term;
    lost = next - sum - term;
    sum = next;
  }

  /** Keys decide only between numbers that are the same as doubles. */
  private void widen(Frequencies.Entry number) {
    if (least == null || (number.number <= least.number && number.compareTo(least) < 0)) {
      least = number;
    }
    if (greatest == null || (number.number >= greatest.number && number.compareTo(greatest) > 0)) {
      greatest = number;
    }
  }

  private void offer(double value, int itsZeros) {
    while (size == MOST && itsZeros >= zerosNeeded) {
      thin(zerosNeeded + 1);
    }
    if (itsZeros >= zerosNeeded) {
      values[size] = value;
      zeros[size++] = (byte) itsZeros;
    }
  }

  private void thin(int needed) {
    zerosNeeded = needed;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (zeros[i] >= needed) {
        values[kept] = values[i];
        zeros[kept++] = zeros[i];
      }
    }
    size = kept;
  }

  /** Whether the sample has every number. */
  boolean isWhole() {
    return zerosNeeded == 0;
  }

  double[] sorted() {
    return Arrays.stream(values, 0, size).sorted().toArray();
  }
}
