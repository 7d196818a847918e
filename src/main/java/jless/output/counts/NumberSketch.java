package jless.output.counts;

import com.datadoghq.sketch.ddsketch.DDSketch;
import com.datadoghq.sketch.ddsketch.mapping.CubicallyInterpolatedMapping;
import com.datadoghq.sketch.ddsketch.mapping.IndexMapping;
import com.datadoghq.sketch.ddsketch.store.PaginatedStore;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjLongConsumer;

/**
 * Counts numbers in bins that grow with their size (DDSketch), so that every percentile has the
 * same relative error. Numbers that lie close together, as timestamps do, would share one bin. So
 * the bins are of the distance from an origin, for as long as that is nearer than zero.
 */
final class NumberSketch {
  private final IndexMapping mapping;
  private DDSketch distances;
  private double origin;

  /** {@code least} and {@code greatest} are those of the numbers so far. */
  NumberSketch(double relativeError, double least, double greatest) {
    this.mapping = new CubicallyInterpolatedMapping(relativeError);
    this.distances = new DDSketch(mapping, PaginatedStore::new);
    this.origin = greatest < 2 * least ? least : 0;
  }

  void add(double number, long times) {
    if (origin > 0 && number < origin / 2) {
      moveOriginToZero();
    }
    double furthest = mapping.maxIndexableValue();
    distances.accept(Math.clamp(number - origin, -furthest, furthest), (double) times);
  }

  private void moveOriginToZero() {
    List<Distribution.Point> points = new ArrayList<>();
    forEach((number, count) -> points.add(new Distribution.Point(number, count)));
    distances = new DDSketch(mapping, PaginatedStore::new);
    origin = 0;
    points.forEach(point -> add(point.number().doubleValue(), point.count()));
  }

  /** Gives the middle of each bin, with no more digits than are meaningful, and its count. */
  void forEach(ObjLongConsumer<BigDecimal> action) {
    MathContext digits =
        new MathContext(1 - (int) Math.round(Math.log10(mapping.relativeAccuracy())));
    BigDecimal start = BigDecimal.valueOf(origin);
    IntFunction<BigDecimal> middle = bin -> BigDecimal.valueOf(mapping.value(bin)).round(digits);
    var below = distances.getNegativeValueStore();
    var above = distances.getPositiveValueStore();
    below.forEach((bin, count) -> action.accept(start.subtract(middle.apply(bin)), (long) count));
    above.forEach((bin, count) -> action.accept(start.add(middle.apply(bin)), (long) count));
    double atOrigin = distances.getCount() - below.getTotalCount() - above.getTotalCount();
    if (atOrigin > 0) {
      action.accept(start, (long) atOrigin);
    }
  }
}
