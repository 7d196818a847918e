package jless.view;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import jless.document.Document;
import jless.scan.page.DepthRange;

/**
 * The {@link Fold} rules in force, the newest winning. Immutable.
 *
 * <p>They cut the rows into stretches, each with one set of collapsed depths. A rule covers its
 * whole container, so a stretch's set tells the state of every container round its rows: a row is
 * visible unless the set has a lesser depth. That is why folding a million siblings is one step.
 */
final class Folds {
  private static final long OPEN = Long.MAX_VALUE;

  /** A rule, and the row after its container; {@link #OPEN} while the scan has not found that. */
  private record Extent(Fold fold, long end) {}

  private final List<Extent> rules;
  private final TreeMap<Long, BitSet> stretches = new TreeMap<>();

  Folds() {
    this(List.of());
  }

  private Folds(List<Extent> rules) {
    this.rules = rules;
    stretches.put(0L, new BitSet());
    for (Extent rule : rules) {
      long start = Math.max(0, rule.fold().opener());
      stretches.put(rule.end(), (BitSet) collapsedDepths(rule.end()).clone());
      stretches.put(start, (BitSet) collapsedDepths(start).clone());
      for (BitSet depths : stretches.subMap(start, rule.end()).values()) {
        depths.set(rule.fold().minDepth(), rule.fold().maxDepth() + 1, rule.fold().collapsed());
      }
    }
  }

  Folds with(Document document, List<Fold> folds) {
    List<Extent> all = new ArrayList<>(rules);
    for (Fold fold : folds) {
      all.removeIf(earlier -> fold.overrides(earlier.fold()));
      all.add(new Extent(fold, end(document, fold)));
    }
    return new Folds(all);
  }

  /** The same rules, limited to the ends of containers that have been found since. */
  Folds refreshed(Document document) {
    for (Extent rule : rules) {
      if (rule.end() == OPEN && end(document, rule.fold()) != OPEN) {
        return new Folds().with(document, list());
      }
    }
    return this;
  }

  private static long end(Document document, Fold fold) {
    boolean known = fold.opener() != Document.NONE && fold.opener() < document.rows();
    long closer = known ? document.valueEnd(fold.opener()) : Document.NONE;
    return closer == Document.NONE ? OPEN : closer + 1;
  }

  List<Fold> list() {
    return rules.stream().map(Extent::fold).toList();
  }

  private BitSet collapsedDepths(long row) {
    return requireNonNull(stretches.floorEntry(row)).getValue();
  }

  /** Whether the container at that depth round the row, or at it, is collapsed. */
  boolean isCollapsed(long row, int depth) {
    return collapsedDepths(row).get(depth);
  }

  /** The greatest depth that is visible in the row's stretch. */
  int deepestVisible(long row) {
    int depth = collapsedDepths(row).nextSetBit(0);
    return depth < 0 ? DepthRange.ANY_DEPTH : depth;
  }

  /** The first row beyond the row's stretch, in the direction of {@code step}. */
  long edge(long row, int step) {
    Long start = step > 0 ? stretches.higherKey(row) : stretches.floorKey(row);
    return start == null ? OPEN : step > 0 ? start : start - 1;
  }
}
