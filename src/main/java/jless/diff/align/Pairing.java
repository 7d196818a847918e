package jless.diff.align;

import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import jless.source.ScratchLongs;
import org.jspecify.annotations.Nullable;

/**
 * The steps that pair unmatched children by their hashes. Each leaves earlier pairs as they are.
 */
public final class Pairing {
  private final Hunks hunks;
  private final Unmatched olds;
  private final Unmatched news;

  public Pairing(Hunks hunks) {
    this.hunks = hunks;
    this.olds = hunks.olds;
    this.news = hunks.news;
  }

  /** Within each hunk, pairs as many equal children as can keep their order. */
  public void inOrder() {
    hunks.forEach(this::inOrder);
  }

  private void inOrder(Hunks.Hunk hunk) {
    long oldTo = hunk.oldTo();
    long newTo = hunk.newTo();
    while (oldTo > hunk.oldFrom() && newTo > hunk.newFrom() && areEqual(oldTo - 1, newTo - 1)) {
      hunks.pair(--oldTo, --newTo);
    }
    long oldSize = oldTo - hunk.oldFrom();
    long newSize = newTo - hunk.newFrom();
    if (oldSize == 0 || newSize == 0 || oldSize + newSize == 2) {
      return;
    }
    List<Subsequence.Edit> edits =
        Subsequence.edits(
            oldSize,
            i -> olds.content(hunk.oldFrom() + i),
            newSize,
            i -> news.content(hunk.newFrom() + i));
    if (oldSize == newSize && fitInPlace(hunk, oldSize, edits)) {
      pairEqual(hunk.oldFrom(), hunk.newFrom(), oldSize);
    } else if (edits != null) {
      int oldAt = 0;
      int newAt = 0;
      for (Subsequence.Edit edit : edits) {
        pairEqual(hunk.oldFrom() + oldAt, hunk.newFrom() + newAt, edit.oldFrom() - oldAt);
        oldAt = edit.oldTo();
        newAt = edit.newTo();
      }
      pairEqual(hunk.oldFrom() + oldAt, hunk.newFrom() + newAt, oldSize - oldAt);
    }
  }

  /**
   * Whether it takes no more changes to replace children where they stand. Among many repeats, the
   * fewest removals and additions may well be at other places than the ones that were edited.
   */
  private boolean fitInPlace(Hunks.Hunk hunk, long size, @Nullable List<Subsequence.Edit> edits) {
    long differing =
        LongStream.range(0, size)
            .filter(i -> !areEqual(hunk.oldFrom() + i, hunk.newFrom() + i))
            .count();
    if (edits == null) {
      return 2 * differing < size;
    }
    return differing
        <= edits.stream()
            .mapToLong(
                edit -> Math.max(edit.oldTo() - edit.oldFrom(), edit.newTo() - edit.newFrom()))
            .sum();
  }

  private void pairEqual(long oldFrom, long newFrom, long count) {
    for (long i = 0; i < count; i++) {
      if (areEqual(oldFrom + i, newFrom + i)) {
        hunks.pair(oldFrom + i, newFrom + i);
      }
    }
  }

  /** Whether two children are known to have the same content. */
  public boolean areEqual(long old, long young) {
    return olds.content(old) == news.content(young) && olds.content(old) != Unmatched.UNKNOWN;
  }

  /** Pairs equal children, wherever they are. */
  public void byContent() {
    by(olds::content, news::content);
  }

  /** Pairs the children that have the same name, wherever they are. */
  public void byName() {
    by(olds::name, news::name);
  }

  /** Of several with one hash, the first goes with the first. */
  private void by(LongUnaryOperator oldHash, LongUnaryOperator newHash) {
    if (olds.size() == 0 || news.size() == 0) {
      return;
    }
    try (HashIndex first = new HashIndex();
        ScratchLongs next = ScratchLongs.zeros(olds.size())) {
      for (long old = olds.size() - 1; old >= 0; old--) {
        if (!olds.isPaired(old) && oldHash.applyAsLong(old) != Unmatched.UNKNOWN) {
          next.set(old, first.put(oldHash.applyAsLong(old), old));
        }
      }
      for (long young = 0; young < news.size(); young++) {
        long old = news.isPaired(young) ? HashIndex.NONE : first.get(newHash.applyAsLong(young));
        if (old != HashIndex.NONE) {
          hunks.pair(old, young);
          var _ = first.put(newHash.applyAsLong(young), next.get(old));
        }
      }
    }
  }

  /** Lets the most pairs stay that can: the longest increasing subsequence in each hunk. */
  public void findMoves() {
    try (ScratchLongs before = ScratchLongs.zeros(news.size());
        ScratchLongs lastPartners = new ScratchLongs()) {
      hunks.forEach(hunk -> findMoves(hunk, before, lastPartners));
    }
  }

  /**
   * {@code lastPartners} has, for each length, the least old child that ends a subsequence so long.
   */
  private void findMoves(Hunks.Hunk hunk, ScratchLongs before, ScratchLongs lastPartners) {
    lastPartners.truncate(0);
    for (long young = hunk.newFrom(); young < hunk.newTo(); young++) {
      long old = news.partner(young);
      if (old >= hunk.oldFrom() && old < hunk.oldTo()) {
        long length = lastPartners.countUpTo(old, 1);
        before.set(
            young, length == 0 ? Unmatched.NONE : olds.partner(lastPartners.get(length - 1)));
        if (length == lastPartners.size()) {
          lastPartners.add(old);
        } else {
          lastPartners.set(length, old);
        }
      }
    }
    long young =
        lastPartners.size() == 0
            ? Unmatched.NONE
            : olds.partner(lastPartners.get(lastPartners.size() - 1));
    for (; young != Unmatched.NONE; young = before.get(young)) {
      hunks.stay(young);
    }
  }
}
