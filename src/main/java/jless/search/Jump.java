package jless.search;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import jless.json.TextPosition;
import jless.search.Search.Found;
import org.jspecify.annotations.Nullable;

/** One trip from a position to the nth match in one direction, round the ends if need be. */
final class Jump {
  private final Search search;
  private final boolean forward;
  private long remaining;

  Jump(Search search, boolean forward) {
    this.search = search;
    this.forward = forward;
  }

  /**
   * Blocks until it knows. No window behind {@code startWindow} has a match beyond the position.
   */
  Optional<Found> run(int startWindow, TextPosition from, long nth) {
    remaining = nth;

    Match match = sweep(startWindow, from);
    boolean wrapped = match == null;
    while (match == null) {
      long wanted = remaining;
      match = sweep(forward ? 0 : search.awaitLastWindow(), null);
      long total = wanted - remaining;
      if (match == null && total == 0) {
        return Optional.empty();
      }
      remaining = match == null ? (remaining - 1) % total + 1 : 0;
    }
    return Optional.of(new Found(match, wrapped));
  }

  /**
   * Goes from a window to the end of the document. SearchWindows near the position may lie behind
   * it.
   */
  private @Nullable Match sweep(int first, @Nullable TextPosition from) {
    TextPosition unpassed = from;
    for (int window = first; window >= 0; window += forward ? 1 : -1) {
      int count = search.awaitCount(window);
      if (count < 0) {
        break;
      }
      long wanted = remaining;
      Match match = pass(window, count, unpassed);
      if (match != null) {
        return match;
      }
      unpassed = remaining < wanted ? null : unpassed;
    }
    return null;
  }

  /**
   * Counts off the window's matches, or only those beyond a position; returns the last one wanted.
   */
  private @Nullable Match pass(int window, int count, @Nullable TextPosition from) {
    if (count == 0 || (from == null && count < remaining)) {
      remaining -= count;
      return null;
    }
    return search.<@Nullable Match>inWindow(
        window,
        (searcher, scope, carry) -> {
          IntStream.Builder edges = IntStream.builder();
          searcher.search(
              scope.table(),
              window,
              carry,
              scope.selection(),
              (start, end) -> {
                edges.add(start).add(end - 1);
                return true;
              });
          return pick(
              edges.build().toArray(),
              at -> searcher.text().position(scope.table(), at),
              window,
              from);
        });
  }

  /** {@code edges} has the first and the last character of each match. */
  private @Nullable Match pick(
      int[] edges, IntFunction<TextPosition> spots, int window, @Nullable TextPosition from) {
    int count = edges.length / 2;
    int split = forward ? 0 : count; // The matches ahead are those from here on, or those before.
    if (from != null) {
      split = 0;
      for (int high = count; split < high; ) {
        int middle = (split + high) >>> 1;
        int order = spots.apply(edges[2 * middle]).compareTo(from);
        if (order < 0 || (order == 0 && forward)) {
          split = middle + 1;
        } else {
          high = middle;
        }
      }
    }
    int ahead = forward ? count - split : split;
    if (ahead < remaining) {
      remaining -= ahead;
      return null;
    }
    int index = (int) (forward ? split + remaining - 1 : split - remaining);
    return new Match(
        spots.apply(edges[2 * index]), spots.apply(edges[2 * index + 1]), window, index);
  }
}
