package jless.diff.align;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds where two lists are in step again, as their children are read in turn: at the first run of
 * so many that both have.
 */
public final class AnchorSearch implements AutoCloseable {
  /** Where the run starts among the unmatched children of each side. */
  public record Anchor(long old, long young) {}

  /** The runs that one side has had. */
  private final class Runs {
    final Unmatched side;
    final long start;
    final HashIndex firstWith = new HashIndex();

    Runs(Unmatched side) {
      this.side = side;
      this.start = side.size();
    }

    /** Where the last run starts; less than {@link #start} if there is none. */
    long last() {
      return side.size() - length;
    }

    long hashAt(long first) {
      long hash = 0;
      for (long child = first; child < first + length; child++) {
        hash = 0x9E3779B97F4A7C15L * hash + (byName ? side.name(child) : side.content(child));
      }
      return hash;
    }

    void noteLast() {
      if (last() >= start && findLastIn(this) == HashIndex.NONE) {
        var _ = firstWith.put(hashAt(last()), last());
      }
    }

    /** Where a side first had this one's last run, or {@link HashIndex#NONE}. */
    long findLastIn(Runs other) {
      return last() < start ? HashIndex.NONE : other.firstWith.get(hashAt(last()));
    }
  }

  private final int length;
  private final boolean byName;
  private final Runs olds;
  private final Runs news;

  /**
   * It looks among the children that are added from now on, for a run of equal names or else
   * contents.
   */
  public AnchorSearch(Hunks hunks, int length, boolean byName) {
    this.length = length;
    this.byName = byName;
    this.olds = new Runs(hunks.olds);
    this.news = new Runs(hunks.news);
  }

  /**
   * To be called whenever each side has gained a child, or has no more. Null while there is none.
   *
   * @param growth how many more children the new list has left than the old. It is asked only among
   *     repeats, where an edit in place and an insertion look the same.
   */
  public @Nullable Anchor find(LongSupplier growth) {
    olds.noteLast();
    news.noteLast();
    long young = olds.findLastIn(news);
    long old = news.findLastIn(olds);
    Anchor afterRemoval = young == HashIndex.NONE ? null : new Anchor(olds.last(), young);
    Anchor afterInsertion = old == HashIndex.NONE ? null : new Anchor(old, news.last());
    if (afterRemoval == null || afterInsertion == null) {
      return afterRemoval != null ? afterRemoval : afterInsertion;
    }
    Anchor inPlace = new Anchor(olds.last(), news.last());
    if (young == news.last() && old == olds.last()) {
      return inPlace;
    }
    long more = growth.getAsLong();
    if (more == 0 && olds.hashAt(olds.last()) == news.hashAt(news.last())) {
      return inPlace;
    }
    return more > 0 ? afterInsertion : afterRemoval;
  }

  @Override
  public void close() {
    olds.firstWith.close();
    news.firstWith.close();
  }
}
