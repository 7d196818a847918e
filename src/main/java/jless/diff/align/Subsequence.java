package jless.diff.align;

import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.myers.MyersDiff;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Aligns two sequences of hashes by Myers's algorithm, as long as that is cheap. */
public final class Subsequence {
  /** The algorithm is quadratic in the edits, so it may compare only this often for each item. */
  private static final int COMPARISONS_PER_ITEM = 64;

  /** It keeps every path that it tries, which this many comparisons that fail make about 20 MB. */
  private static final int MOST_MISSES = 400_000;

  private static final int MOST_ITEMS = 1 << 20;

  /** The items from {@code oldFrom} up to {@code oldTo} give way to those of the new range. */
  public record Edit(int oldFrom, int oldTo, int newFrom, int newTo) {}

  private static final class TooCostly extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooCostly() {
      super(null, null, false, false);
    }
  }

  private long comparisonsLeft;
  private long missesLeft = MOST_MISSES;

  private Subsequence(long items) {
    this.comparisonsLeft = COMPARISONS_PER_ITEM * (items + 1);
  }

  /**
   * The fewest edits that turn one sequence into the other, in order; null if there are too many.
   */
  public static @Nullable List<Edit> edits(
      long oldSize, LongUnaryOperator olds, long newSize, LongUnaryOperator news) {
    if (oldSize + newSize > MOST_ITEMS) {
      return null;
    }
    MyersDiff<Long> myers = new MyersDiff<>(new Subsequence(oldSize + newSize)::areEqual);
    List<Edit> edits = new ArrayList<>();
    try {
      for (Change change : myers.computeDiff(listOf(oldSize, olds), listOf(newSize, news), null)) {
        edits.add(
            new Edit(
                change.startOriginal, change.endOriginal, change.startRevised, change.endRevised));
      }
    } catch (TooCostly _) {
      return null;
    }
    return edits.reversed();
  }

  private boolean areEqual(Long one, Long other) {
    boolean equal = one.equals(other);
    if (--comparisonsLeft < 0 || (!equal && --missesLeft < 0)) {
      throw new TooCostly();
    }
    return equal;
  }

  private static List<Long> listOf(long size, LongUnaryOperator items) {
    return new AbstractList<>() {
      @Override
      public Long get(int index) {
        return items.applyAsLong(index);
      }

      @Override
      public int size() {
        return (int) size;
      }
    };
  }
}
