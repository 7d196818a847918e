package jless.output.counts;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * How some finite numbers are spread.
 *
 * @param least as it is written, like {@code greatest}
 * @param points the distinct numbers or a sample, ascending, each with how many it stands for
 * @param sampled whether percentiles and the histogram are estimates from a sample
 */
public record Distribution(
    long count, String least, String greatest, double mean, List<Point> points, boolean sampled) {
  /** A number and its weight. */
  public record Point(double value, String text, double weight) {}

  /** The numbers from {@code from} up to the next bin's. */
  public record Bin(BigDecimal from, BigDecimal to, long count) {}

  /** A percentile, by nearest rank. */
  public String percentile(int percent) {
    double passed = 0;
    for (Point point : points) {
      passed += point.weight();
      if (100 * passed >= (double) percent * count) {
        return point.text();
      }
    }
    return greatest;
  }

  /** At most so many bins, at least two, of one round width; none if all numbers are alike. */
  public List<Bin> histogram(int mostBins) {
    BigDecimal low = BigDecimal.valueOf(Double.parseDouble(least));
    BigDecimal high = BigDecimal.valueOf(Double.parseDouble(greatest));
    if (low.compareTo(high) == 0) {
      return List.of();
    }
    BigDecimal width = roundWidth(low, high, mostBins);
    BigDecimal start = floor(low, width);
    List<Bin> bins = new ArrayList<>();
    int next = 0;
    for (BigDecimal from = start; from.compareTo(high) <= 0; from = from.add(width)) {
      BigDecimal to = from.add(width);
      double weight = 0;
      for (;
          next < points.size() && BigDecimal.valueOf(points.get(next).value()).compareTo(to) < 0;
          next++) {
        weight += points.get(next).weight();
      }
      bins.add(new Bin(from, to, Math.round(weight)));
    }
    return bins;
  }

  /** The least of 1, 2 and 5 times a power of ten that covers the range in so many bins. */
  private BigDecimal roundWidth(BigDecimal low, BigDecimal high, int mostBins) {
    BigDecimal range = high.subtract(low);
    boolean whole = points.stream().allMatch(point -> point.value() == Math.rint(point.value()));
    int smallest = range.precision() - range.scale() - 3;
    for (int power = whole ? Math.max(0, smallest) : smallest; ; power++) {
      for (int factor : new int[] {1, 2, 5}) {
        BigDecimal width = BigDecimal.valueOf(factor).scaleByPowerOfTen(power);
        if (floor(low, width)
                .add(width.multiply(BigDecimal.valueOf(Math.max(2, mostBins))))
                .compareTo(high)
            > 0) {
          return width;
        }
      }
    }
  }

  private static BigDecimal floor(BigDecimal number, BigDecimal unit) {
    return number.divide(unit, 0, RoundingMode.FLOOR).multiply(unit);
  }
}
