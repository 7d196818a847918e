package jless.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import jless.search.WindowSearcher.Result;
import org.jspecify.annotations.Nullable;

/**
 * The number of matches in each window, and which window to count next. SearchWindows are counted
 * in any order, each on the assumption that no match runs into it; where one does, it is counted
 * again. Not thread-safe.
 */
final class MatchCounts {
  private final List<@Nullable Result> results = new ArrayList<>();
  private final BitSet waiting = new BitSet();
  private int counted;
  private long total;

  /** SearchWindows are handed out from here on, in this direction, and round. */
  private int focus;

  private boolean forward = true;

  /** Takes in a grown document, and forgets what depended on its old end. */
  void resize(int windows, boolean forgetAll) {
    for (int window = 0; window < results.size(); window++) {
      Result result = results.get(window);
      if (result != null && (forgetAll || !result.settled())) {
        forget(window);
      }
    }
    while (results.size() < windows) {
      waiting.set(results.size());
      results.add(null);
    }
  }

  void aim(int window, boolean towardsEnd) {
    focus = window;
    forward = towardsEnd;
  }

  /** Hands out a window to count; -1 if there is none below {@code limit}. */
  int take(int limit) {
    int window =
        forward ? waiting.nextSetBit(Math.max(0, focus - 1)) : waiting.previousSetBit(focus);
    if (window < 0 || window >= limit) {
      window = waiting.previousSetBit(limit - 1);
      if (forward && window >= 0) {
        window = waiting.nextSetBit(0);
      }
    }
    if (window >= 0) {
      waiting.clear(window);
    }
    return window;
  }

  /** Records the count of a window that was handed out; null if it has to be counted again. */
  void put(int window, @Nullable Result result) {
    boolean mistaken =
        result == null
            || (window > 0 && results.get(window - 1) != null && result.carry() != carry(window));
    if (result == null || mistaken) {
      waiting.set(window);
      return;
    }
    results.set(window, result);
    counted++;
    total += result.count();
    Result next = window + 1 < results.size() ? results.get(window + 1) : null;
    if (next != null && next.carry() != result.spill()) {
      forget(window + 1);
    }
  }

  /** How far a match is known to run into the window. */
  int carry(int window) {
    Result before = window == 0 ? null : results.get(window - 1);
    return before == null ? 0 : before.spill();
  }

  /** Whether the window and the one before it have been counted. */
  boolean knows(int window) {
    return results.get(window) != null && (window == 0 || results.get(window - 1) != null);
  }

  int count(int window) {
    return requireNonNull(results.get(window)).count();
  }

  /** The matches in all earlier windows; -1 while some are not counted. */
  long before(int window) {
    long sum = 0;
    for (Result result : results.subList(0, Math.min(window, results.size()))) {
      if (result == null) {
        return -1;
      }
      sum += result.count();
    }
    return sum;
  }

  long total() {
    return total;
  }

  boolean isComplete() {
    return counted == results.size();
  }

  private void forget(int window) {
    total -= requireNonNull(results.set(window, null)).count();
    counted--;
    waiting.set(window);
  }
}
