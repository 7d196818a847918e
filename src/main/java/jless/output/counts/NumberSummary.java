package jless.output.counts;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sums up some finite numbers. It keeps each distinct one until it is told to {@link #estimate}
 * percentiles. Their count, sum, least and greatest are exact either way.
 */
final class NumberSummary {
  /** Null once the numbers go to a sketch. */
  private @Nullable NumberCounts distinct = new NumberCounts();

  private @Nullable Estimate estimate;

  /** What stands in for the numbers themselves. */
  private record Estimate(Totals totals, NumberSketch sketch) {
    void add(BigDecimal number) {
      totals.add(number, 1);
      sketch.add(number.doubleValue(), 1);
    }
  }

  private static final class Totals {
    long count;
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal least = BigDecimal.ZERO;
    BigDecimal greatest = BigDecimal.ZERO;

    void add(BigDecimal number, long times) {
      if (count == 0 || number.compareTo(least) < 0) {
        least = number;
      }
      if (count == 0 || number.compareTo(greatest) > 0) {
        greatest = number;
      }
      sum = sum.add(times == 1 ? number : number.multiply(BigDecimal.valueOf(times)));
      count += times;
    }
  }

  /** Adds {@code digits} divided by ten to the power of {@code scale}. */
  void add(long digits, int scale) {
    if (distinct != null) {
      distinct.add(digits, scale);
    } else {
      requireNonNull(estimate).add(BigDecimal.valueOf(digits, scale));
    }
  }

  void add(BigDecimal number) {
    if (distinct != null) {
      distinct.add(number);
    } else {
      requireNonNull(estimate).add(number);
    }
  }

  /** The memory that its distinct numbers take; see {@link NumberCounts#weight}. */
  int weight() {
    return distinct == null ? 0 : distinct.weight();
  }

  boolean isEstimated() {
    return distinct == null;
  }

  /** Gives up the distinct numbers, of which there must be some, for a sketch. */
  void estimate(double relativeError) {
    Totals totals = new Totals();
    requireNonNull(distinct).forEach(totals::add);
    estimate =
        new Estimate(totals, new NumberSketch(relativeError, requireNonNull(distribution())));
    distinct = null;
  }

  /** Null if it has had no number. */
  @Nullable Distribution distribution() {
    List<Distribution.Point> points = new ArrayList<>();
    Totals totals = estimate == null ? new Totals() : estimate.totals();
    if (distinct != null) {
      distinct.forEach(totals::add);
      distinct.forEach((number, times) -> points.add(new Distribution.Point(number, times)));
    } else {
      requireNonNull(estimate)
          .sketch()
          .forEach(
              (number, times) ->
                  points.add(new Distribution.Point(plausible(number, totals), times)));
    }
    points.sort(Comparator.comparing(Distribution.Point::number));
    return totals.count == 0
        ? null
        : new Distribution(
            totals.count, totals.sum, totals.least, totals.greatest, points, isEstimated());
  }

  /** An estimate lies within the range, and has no more decimals than some number had. */
  private static BigDecimal plausible(BigDecimal estimated, Totals totals) {
    int decimals = Math.min(estimated.scale(), totals.sum.scale());
    return estimated
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .max(totals.least)
        .min(totals.greatest);
  }
}
