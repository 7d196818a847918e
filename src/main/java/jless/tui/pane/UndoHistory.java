package jless.tui.pane;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The earlier queries of a pane, each with the place where the user was. It is shown the pane
 * before every key, so no command has to say that it has changed the query.
 */
public final class UndoHistory {
  private static final int MOST_STEPS = 100;

  /**
   * A state to go back to.
   *
   * @param changedMode whether the change went on to another mode, as a sort does from a tree
   */
  private record Step(Bookmark state, boolean changedMode) {}

  private final Deque<Step> undone = new ArrayDeque<>();
  private final Deque<Step> done = new ArrayDeque<>();
  private @Nullable Bookmark last;

  /** Takes in how the pane is now. If its query has changed, its last state becomes a step. */
  public void note(Bookmark now) {
    if (last != null && !last.showing().asksTheSame(now.showing())) {
      done.push(new Step(last, last.showing().mode() != now.showing().mode()));
      undone.clear();
      if (done.size() > MOST_STEPS) {
        done.removeLast();
      }
    }
    last = now;
  }

  /** The state before the last so many changes; null if there has been none. */
  public @Nullable Bookmark undo(Bookmark now, long count) {
    return move(done, undone, now, count);
  }

  /** The state before the last so many undos; null if there has been none. */
  public @Nullable Bookmark redo(Bookmark now, long count) {
    return move(undone, done, now, count);
  }

  private @Nullable Bookmark move(Deque<Step> from, Deque<Step> to, Bookmark now, long count) {
    if (from.isEmpty()) {
      return null;
    }
    Bookmark state = now;
    for (long moved = 0; moved < count && !from.isEmpty(); moved++) {
      Step step = from.pop();
      to.push(new Step(state, step.changedMode()));
      Bookmark.Showing showing = step.state().showing();
      // A change that was made in a tree can be seen in any mode, so the user stays in the present
      // one.
      // One that was made in a table, or that opened one, takes its mode with it.
      boolean keepsMode = !step.changedMode() && showing.mode().isTree();
      state =
          new Bookmark(
              step.state().place(), keepsMode ? showing.inModeOf(state.showing()) : showing);
    }
    last = null;
    return state;
  }

  /** Takes over the steps of an earlier reading of the same document. */
  public void inherit(UndoHistory earlier) {
    done.addAll(earlier.done);
    undone.addAll(earlier.undone);
  }
}
