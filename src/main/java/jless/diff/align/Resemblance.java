package jless.diff.align;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/**
 * Pairs the children that are left over, and have no name, with those that they most resemble. So
 * an edited element shows its edited field. It looks through a window, so its time is linear.
 */
public final class Resemblance {
  private static final int WINDOW = 48;

  /** Out of order, only children that share more than this much are taken for one. */
  private static final double LEAST_ANYWHERE = 0.25;

  /** A child, and the sorted hashes of some of the scalars in it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Child(long number, long[] features) {}

  /** Two places in the windows. */
  private record Match(int old, int young, double share) {}

  private final Hunks hunks;
  private final LongFunction<long[]> oldFeatures;
  private final LongFunction<long[]> newFeatures;

  /** The functions give the features of the child at a row. */
  public Resemblance(
      Hunks hunks, LongFunction<long[]> oldFeatures, LongFunction<long[]> newFeatures) {
    this.hunks = hunks;
    this.oldFeatures = oldFeatures;
    this.newFeatures = newFeatures;
  }

  /**
   * Pairs children that lie between the same two that stay, however little alike, and lets them
   * stay too.
   */
  public void inPlace() {
    hunks.forEach(
        hunk -> {
          long oldFrom = hunk.oldFrom();
          long newFrom = hunk.newFrom();
          for (long young = hunk.newFrom(); young < hunk.newTo(); young++) {
            if (hunks.news.stays(young)) {
              pair(oldFrom, hunks.news.partner(young), newFrom, young, true);
              oldFrom = hunks.news.partner(young) + 1;
              newFrom = young + 1;
            }
          }
          pair(oldFrom, hunk.oldTo(), newFrom, hunk.newTo(), true);
        });
  }

  /** Pairs children that are alike, in any order. */
  public void anywhere() {
    pair(0, hunks.olds.size(), 0, hunks.news.size(), false);
  }

  private void pair(long oldFrom, long oldTo, long newFrom, long newTo, boolean keepsOrder) {
    if (oldFrom == oldTo || newFrom == newTo) {
      return;
    }
    Window olds = new Window(hunks.olds, oldFeatures, oldFrom, oldTo);
    Window news = new Window(hunks.news, newFeatures, newFrom, newTo);
    while (olds.fill() && news.fill()) {
      boolean isLast = olds.isLast() && news.isLast();
      List<Match> matches =
          isLast || !headsFit(olds, news)
              ? bestMatches(olds, news, keepsOrder)
              : List.of(new Match(0, 0, 1));
      // Those in the second half may have better partners beyond the window.
      List<Match> taken =
          matches.stream()
              .filter(match -> isLast || Math.min(match.old(), match.young()) < WINDOW / 2)
              .toList();
      for (Match match : taken) {
        long young = news.children.get(match.young()).number();
        hunks.pair(olds.children.get(match.old()).number(), young);
        if (keepsOrder) {
          hunks.stay(young);
        }
      }
      if (isLast) {
        return;
      }
      olds.drop(
          taken.stream().mapToInt(Match::old).max().orElse(-1) + 1, keepsOrder, taken.isEmpty());
      news.drop(
          taken.stream().mapToInt(Match::young).max().orElse(-1) + 1, keepsOrder, taken.isEmpty());
    }
  }

  /** Where every child has changed a little, this saves comparing each with a whole window. */
  private static boolean headsFit(Window olds, Window news) {
    double share = share(olds, 0, news, 0);
    return share >= 0.5 && share >= share(olds, 1, news, 0) && share >= share(olds, 0, news, 1);
  }

  /** The most alike come first, and of equals those nearest the start of both windows. */
  private static int byPreference(Match one, Match other) {
    return one.share() != other.share()
        ? Double.compare(other.share(), one.share())
        : Integer.compare(one.old() + one.young(), other.old() + other.young());
  }

  private static List<Match> bestMatches(Window olds, Window news, boolean keepsOrder) {
    List<Match> all = new ArrayList<>();
    for (int old = 0; old < olds.children.size(); old++) {
      for (int young = 0; young < news.children.size(); young++) {
        double share = share(olds, old, news, young);
        if (share > (keepsOrder ? 0 : LEAST_ANYWHERE)) {
          all.add(new Match(old, young, share));
        }
      }
    }
    all.sort(Resemblance::byPreference);
    List<Match> best = new ArrayList<>();
    for (Match match : all) {
      if (best.stream().allMatch(other -> canBothHold(match, other, keepsOrder))) {
        best.add(match);
      }
    }
    return keepsOrder ? withRestByPosition(best, olds.children.size(), news.children.size()) : best;
  }

  private static boolean canBothHold(Match one, Match other, boolean keepsOrder) {
    int product = (one.old() - other.old()) * (one.young() - other.young());
    return keepsOrder ? product > 0 : product != 0;
  }

  private static List<Match> withRestByPosition(List<Match> matches, int oldSize, int newSize) {
    List<Match> bounds = new ArrayList<>(matches);
    bounds.sort((one, other) -> Integer.compare(one.old(), other.old()));
    bounds.add(new Match(oldSize, newSize, 0));
    List<Match> all = new ArrayList<>(matches);
    int old = 0;
    int young = 0;
    for (Match bound : bounds) {
      while (old < bound.old() && young < bound.young()) {
        all.add(new Match(old++, young++, 0));
      }
      old = bound.old() + 1;
      young = bound.young() + 1;
    }
    return all;
  }

  /**
   * The share of their features that two children have in common; 0 if either is beyond its window.
   */
  private static double share(Window olds, int old, Window news, int young) {
    if (old >= olds.children.size() || young >= news.children.size()) {
      return 0;
    }
    long[] one = olds.children.get(old).features();
    long[] other = news.children.get(young).features();
    int common = 0;
    for (int i = 0, j = 0; i < one.length && j < other.length; ) {
      int order = Long.compare(one[i], other[j]);
      common += order == 0 ? 1 : 0;
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return common == 0 ? 0 : 2.0 * common / (one.length + other.length);
  }

  /** The next few children of one side that need a partner. */
  private static final class Window {
    final List<Child> children = new ArrayList<>();
    private final Unmatched side;
    private final LongFunction<long[]> features;
    private final long end;
    private long next;

    Window(Unmatched side, LongFunction<long[]> features, long from, long to) {
      this.side = side;
      this.features = features;
      this.next = from;
      this.end = to;
    }

    /** Returns whether it has any. */
    boolean fill() {
      for (; next < end && children.size() < WINDOW; next++) {
        if (!side.isPaired(next) && side.name(next) == Unmatched.UNKNOWN) {
          children.add(new Child(next, features.apply(side.row(next))));
        }
      }
      return !children.isEmpty();
    }

    boolean isLast() {
      return next == end;
    }

    /** Drops those that have been paired; in order, all up to them; and if none was, half. */
    void drop(int throughLastPaired, boolean keepsOrder, boolean isStuck) {
      if (isStuck && !isLast()) {
        children.subList(0, WINDOW / 2).clear();
      } else if (keepsOrder) {
        children.subList(0, throughLastPaired).clear();
      } else {
        children.removeIf(child -> side.isPaired(child.number()));
      }
    }
  }
}
