package jless.tui.pane;

import java.util.ArrayDeque;
import java.util.Deque;
import jless.query.Query;
import org.jspecify.annotations.Nullable;

/**
 * The queries that a diff has had, and those that have been undone. A diff is run anew for each.
 */
public final class QueryHistory {
  private final Deque<Query> earlier = new ArrayDeque<>();
  private final Deque<Query> undone = new ArrayDeque<>();

  /** Notes that a query has given way to a new one. */
  public void leave(Query query) {
    earlier.push(query);
    undone.clear();
  }

  /** The query so many changes before the present one, or the first; null if there is none. */
  public @Nullable Query undo(Query present, long times) {
    return move(present, times, earlier, undone);
  }

  public @Nullable Query redo(Query present, long times) {
    return move(present, times, undone, earlier);
  }

  private static @Nullable Query move(
      Query present, long times, Deque<Query> from, Deque<Query> to) {
    if (from.isEmpty()) {
      return null;
    }
    Query reached = present;
    for (long done = 0; done < times && !from.isEmpty(); done++) {
      to.push(reached);
      reached = from.pop();
    }
    return reached;
  }
}
