package jless.output.counts;

import com.datadoghq.sketch.ddsketch.DDSketch;
import com.datadoghq.sketch.ddsketch.mapping.CubicallyInterpolatedMapping;
import com.datadoghq.sketch.ddsketch.mapping.IndexMapping;
import com.datadoghq.sketch.ddsketch.store.PaginatedStore;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntFunction;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts numbers in bins that grow with their size (DDSketch), so that every percentile has the
 * same relative error. Numbers that cluster, as timestamps do, would share one bin. So those near
 * the middle of a cluster go by their distance from it.
 */
final class NumberSketch {
  private final IndexMapping mapping;
  private final DDSketch fromZero;

  /** Null unless the numbers cluster round {@link #middle}. */
  private final @Nullable DDSketch fromMiddle;

  private final double middle;

  /** Starts with the numbers so far. */
  NumberSketch(double relativeError, Distribution known) {
    this.mapping = new CubicallyInterpolatedMapping(relativeError);
    this.fromZero = new DDSketch(mapping, PaginatedStore::new);
    this.middle = known.percentile(50).doubleValue();
    double spread = known.percentile(75).subtract(known.percentile(25)).doubleValue();
    this.fromMiddle =
        spread < Math.abs(middle) / 10 ? new DDSketch(mapping, PaginatedStore::new) : null;
    known.points().forEach(point -> add(point.number().doubleValue(), point.count()));
  }

  void add(double number, long times) {
    if (fromMiddle != null && Math.abs(number - middle) < Math.abs(middle) / 2) {
      fromMiddle.accept(number - middle, (double) times);
    } else {
      double furthest = mapping.maxIndexableValue();
      fromZero.accept(Math.clamp(number, -furthest, furthest), (double) times);
    }
  }

  /** Gives the middle of each bin, with no more digits than are meaningful, and its count. */
  void forEach(ObjLongConsumer<BigDecimal> action) {
    forEach(fromZero, BigDecimal.ZERO, action);
    if (fromMiddle != null) {
      forEach(fromMiddle, BigDecimal.valueOf(middle), action);
    }
  }

  private void forEach(DDSketch sketch, BigDecimal origin, ObjLongConsumer<BigDecimal> action) {
    MathContext digits =
        new MathContext(1 - (int) Math.round(Math.log10(mapping.relativeAccuracy())));
    IntFunction<BigDecimal> distance = bin -> BigDecimal.valueOf(mapping.value(bin)).round(digits);
    var below = sketch.getNegativeValueStore();
    var above = sketch.getPositiveValueStore();
    below.forEach(
        (bin, count) -> action.accept(origin.subtract(distance.apply(bin)), (long) count));
    above.forEach((bin, count) -> action.accept(origin.add(distance.apply(bin)), (long) count));
    double atOrigin = sketch.getCount() - below.getTotalCount() - above.getTotalCount();
    if (atOrigin > 0) {
      action.accept(origin, (long) atOrigin);
    }
  }
}
