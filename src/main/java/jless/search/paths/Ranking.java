package jless.search.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import jless.base.Utf8;
import jless.search.paths.FuzzyQuery.Progress;

/**
 * The paths that match a query.
 *
 * @param best the best of them, from the highest score down; among equals the shortest is first
 * @param matching how many there are in all
 * @param considered how many paths the tree had at the time
 */
public record Ranking(List<Integer> best, int matching, int considered) {
  public static final int MOST_LISTED = 1000;

  /**
   * Ranks the paths that the tree has now.
   *
   * @throws CancellationException if it is cancelled meanwhile
   */
  public static Ranking of(PathTree tree, FuzzyQuery query, BooleanSupplier cancelled) {
    return new Ranker(tree, query).rank(cancelled);
  }

  private record Scored(int path, int score, int length) {}

  /** Reads only the last step of most paths, since it keeps the progress of their ancestors. */
  private static final class Ranker {
    private static final Comparator<Scored> WORST_FIRST =
        Comparator.comparingInt(Scored::score)
            .thenComparingInt(scored -> -scored.length())
            .thenComparingInt(scored -> -scored.path());

    private final PathTree tree;
    private final FuzzyQuery query;

    /** The last path and its ancestors, from the root down, and the progress at the end of each. */
    private int[] chain = {PathTree.ROOT};

    private final List<Progress> progress = new ArrayList<>();
    private int depth;

    Ranker(PathTree tree, FuzzyQuery query) {
      this.tree = tree;
      this.query = query;
      progress.add(query.new Progress());
    }

    Ranking rank(BooleanSupplier cancelled) {
      int size = tree.size();
      int matching = 0;
      PriorityQueue<Scored> best = new PriorityQueue<>(WORST_FIRST);
      for (int path = 0; path < size; path++) {
        if (path % 4096 == 0 && cancelled.getAsBoolean()) {
          throw new CancellationException();
        }
        Progress read = descendTo(path);
        int score = read.score();
        matching += score == FuzzyQuery.NO_MATCH ? 0 : 1;
        if (score != FuzzyQuery.NO_MATCH
            && (best.size() < MOST_LISTED || beats(score, read.length(), best.element()))) {
          best.add(new Scored(path, score, read.length()));
          if (best.size() > MOST_LISTED) {
            best.remove();
          }
        }
      }
      return new Ranking(
          best.stream().sorted(WORST_FIRST.reversed()).map(Scored::path).toList(), matching, size);
    }

    private static boolean beats(int score, int length, Scored earlier) {
      return score > earlier.score() || (score == earlier.score() && length < earlier.length());
    }

    private Progress descendTo(int path) {
      int parent = tree.parent(path);
      // Numbers grow down the chain, so what is greater than the parent cannot be its ancestor.
      while (chain[depth] > parent) {
        depth--;
      }
      Progress before = chain[depth] == parent ? progress.get(depth) : descendTo(parent);
      if (++depth == progress.size()) {
        progress.add(query.new Progress());
        if (depth == chain.length) {
          chain = Arrays.copyOf(chain, 2 * depth);
        }
      }
      chain[depth] = path;
      Progress after = progress.get(depth);
      after.copyFrom(before);
      readLastStep(path, after);
      return after;
    }

    /** Reads the characters that {@link PathTree#text} gives the step. */
    private void readLastStep(int path, Progress into) {
      if (tree.isElements(path)) {
        into.read('[');
        into.read(']');
        return;
      }
      if (tree.parent(path) != PathTree.ROOT) {
        into.read('.');
      }
      int key = tree.key(path);
      byte[] bytes = tree.keyBytes(key);
      for (int i = tree.keyStart(key), end = tree.keyEnd(key), length; i < end; i += length) {
        length = bytes[i] >= 0 ? 1 : Utf8.length(bytes, i, end);
        into.read(bytes[i] >= 0 ? bytes[i] : Utf8.codePoint(bytes, i, length));
      }
    }
  }
}
