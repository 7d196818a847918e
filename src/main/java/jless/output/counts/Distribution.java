package jless.output.counts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * How some finite numbers are spread.
 *
 * @param points the numbers in ascending order, or the bins of a sketch of them
 * @param estimated whether the points are bins, so that percentiles and the histogram are estimates
 */
public record Distribution(
    long count,
    BigDecimal sum,
    BigDecimal least,
    BigDecimal greatest,
    List<Point> points,
    boolean estimated) {
  /** A number, and how many it stands for. */
  public record Point(BigDecimal number, long count) {}

  /** The numbers from {@code from} up to the next bin's. */
  public record Bin(BigDecimal from, BigDecimal to, long count) {}

  /** With the digits of a double, and all those before the point. */
  public BigDecimal mean() {
    BigDecimal divisor = BigDecimal.valueOf(count);
    BigDecimal whole = sum.divide(divisor, 0, RoundingMode.HALF_EVEN);
    return whole.precision() > MathContext.DECIMAL64.getPrecision()
        ? whole
        : BigDecimal.valueOf(sum.divide(divisor, MathContext.DECIMAL128).doubleValue());
  }

  /** A percentile, by nearest rank. */
  public BigDecimal percentile(int percent) {
    long passed = 0;
    for (Point point : points) {
      passed += point.count();
      if (100 * passed >= percent * count) {
        return point.number();
      }
    }
    return greatest;
  }

  /** At most so many bins, at least two, of one round width; none if all numbers are alike. */
  public List<Bin> histogram(int mostBins) {
    if (least.compareTo(greatest) == 0) {
      return List.of();
    }
    BigDecimal width = roundWidth(Math.max(2, mostBins));
    List<Bin> bins = new ArrayList<>();
    int next = 0;
    for (BigDecimal from = floor(least, width);
        from.compareTo(greatest) <= 0;
        from = from.add(width)) {
      BigDecimal to = from.add(width);
      long inBin = 0;
      for (; next < points.size() && points.get(next).number().compareTo(to) < 0; next++) {
        inBin += points.get(next).count();
      }
      bins.add(new Bin(from, to, inBin));
    }
    return bins;
  }

  /** The least of 1, 2 and 5 times a power of ten that covers the range in so many bins. */
  private BigDecimal roundWidth(int bins) {
    BigDecimal range = greatest.subtract(least);
    boolean whole =
        points.stream().allMatch(point -> point.number().stripTrailingZeros().scale() <= 0);
    int smallest = range.precision() - range.scale() - 3;
    for (int power = whole ? Math.max(0, smallest) : smallest; ; power++) {
      for (int factor : new int[] {1, 2, 5}) {
        BigDecimal width = BigDecimal.valueOf(factor).scaleByPowerOfTen(power);
        BigDecimal end = floor(least, width).add(width.multiply(BigDecimal.valueOf(bins)));
        if (end.compareTo(greatest) > 0) {
          return width;
        }
      }
    }
  }

  private static BigDecimal floor(BigDecimal number, BigDecimal unit) {
    return number.divide(unit, 0, RoundingMode.FLOOR).multiply(unit);
  }
}
