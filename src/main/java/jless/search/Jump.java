package jless.search;

import java.util.List;
import java.util.Optional;
import jless.search.Search.Found;
import jless.search.text.TextPosition;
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
      if (remaining < wanted) {
        unpassed = null;
      }
    }
    return null;
  }

  /**
   * Counts a window's matches off those that remain, or only its matches beyond {@code from}.
   * Returns the wanted match if it is among them.
   */
  private @Nullable Match pass(int window, int count, @Nullable TextPosition from) {
    if (count == 0 || (from == null && count < remaining)) {
      remaining -= count;
      return null;
    }
    return search.<@Nullable Match>inWindow(
        window,
        (searcher, scope, carry) -> pick(searcher.spans(scope, window, carry), window, from));
  }

  private @Nullable Match pick(List<Span> spans, int window, @Nullable TextPosition from) {
    // Going forward, the matches ahead are those from this index on; otherwise, those before it.
    int split = from != null ? countBefore(spans, from) : forward ? 0 : spans.size();
    int ahead = forward ? spans.size() - split : split;
    if (ahead < remaining) {
      remaining -= ahead;
      return null;
    }
    int index = (int) (forward ? split + remaining - 1 : split - remaining);
    return new Match(spans.get(index), window, index);
  }

  /** How many matches start before a position. One that starts at it is never ahead. */
  private int countBefore(List<Span> spans, TextPosition position) {
    int low = 0;
    for (int high = spans.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      int order = spans.get(middle).first().compareTo(position);
      if (order < 0 || (order == 0 && forward)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
