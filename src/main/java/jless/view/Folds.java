package jless.view;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import jless.document.Document;
import jless.scan.page.DepthRange;
import org.jspecify.annotations.Nullable;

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

  /** The depths that some rule covers in a stretch, and those that are collapsed there. */
  private record Depths(BitSet ruled, BitSet collapsed) {
    Depths copy() {
      return new Depths((BitSet) ruled.clone(), (BitSet) collapsed.clone());
    }
  }

  private final List<Extent> rules;
  private final TreeMap<Long, Depths> stretches = new TreeMap<>();

  /** What holds where no rule does; null unless the document is a diff, as all is then expanded. */
  private final @Nullable DiffFolds diff;

  Folds() {
    this(List.of(), null);
  }

  private Folds(List<Extent> rules, @Nullable DiffFolds diff) {
    this.rules = rules;
    this.diff = diff;
    stretches.put(0L, new Depths(new BitSet(), new BitSet()));
    for (Extent rule : rules) {
      Fold fold = rule.fold();
      long start = Math.max(0, fold.opener());
      stretches.put(rule.end(), depthsAt(rule.end()).copy());
      stretches.put(start, depthsAt(start).copy());
      for (Depths depths : stretches.subMap(start, rule.end()).values()) {
        depths.ruled().set(fold.minDepth(), fold.maxDepth() + 1);
        depths.collapsed().set(fold.minDepth(), fold.maxDepth() + 1, fold.collapsed());
      }
    }
  }

  @Nullable DiffFolds diff() {
    return diff;
  }

  Folds with(@Nullable DiffFolds other) {
    return new Folds(rules, other);
  }

  Folds with(Document document, List<Fold> folds) {
    List<Extent> all = new ArrayList<>(rules);
    for (Fold fold : folds) {
      all.removeIf(earlier -> fold.overrides(earlier.fold()));
      all.add(new Extent(fold, end(document, fold)));
    }
    return new Folds(all, diff);
  }

  /** The same rules, limited to the ends of containers that have been found since. */
  Folds refreshed(Document document) {
    for (Extent rule : rules) {
      if (rule.end() == OPEN && end(document, rule.fold()) != OPEN) {
        return new Folds(List.of(), diff).with(document, list());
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

  private Depths depthsAt(long row) {
    return requireNonNull(stretches.floorEntry(row)).getValue();
  }

  /** Whether the container at that depth round the row, or at it, is collapsed. */
  boolean isCollapsed(long row, int depth) {
    Depths depths = depthsAt(row);
    if (diff == null) {
      return depths.collapsed().get(depth);
    }
    return diff.isSummary(row)
        || (depths.ruled().get(depth)
            ? depths.collapsed().get(depth)
            : depth >= diff.collapsedFrom(row));
  }

  /** Whether a diff leaves the row out, whatever its depth. */
  boolean isElided(long row) {
    return diff != null && diff.isElided(row);
  }

  /** Whether the row stands for a run of unchanged values in a diff. */
  boolean isSummary(long row) {
    return diff != null && diff.isSummary(row);
  }

  /** The greatest depth that is visible in the row's stretch. */
  int deepestVisible(long row) {
    Depths depths = depthsAt(row);
    int ruled = depths.collapsed().nextSetBit(0);
    int deepest = ruled < 0 ? DepthRange.ANY_DEPTH : ruled;
    return diff == null
        ? deepest
        : Math.min(deepest, depths.ruled().nextClearBit(diff.collapsedFrom(row)));
  }

  /** The first row beyond the row's stretch, in the direction of {@code step}. */
  long edge(long row, int step) {
    Long start = step > 0 ? stretches.higherKey(row) : stretches.floorKey(row);
    long edge = start == null ? OPEN : step > 0 ? start : start - 1;
    if (diff == null) {
      return edge;
    }
    return step > 0 ? Math.min(edge, diff.edge(row, step)) : Math.max(edge, diff.edge(row, step));
  }
}
