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
   * @param reopen shows again the summary from which the change was made, if it was from one
   */
  public record Step(Bookmark state, boolean changedMode, @Nullable Runnable reopen) {}

  private final Deque<Step> undone = new ArrayDeque<>();
  private final Deque<Step> done = new ArrayDeque<>();
  private @Nullable Bookmark last;
  private @Nullable Runnable reopen;

  /** Takes in how the pane is now. If its query has changed, its last state becomes a step. */
  public void note(Bookmark now) {
    if (last != null && !last.showing().asksTheSame(now.showing())) {
      done.push(new Step(last, last.showing().mode() != now.showing().mode(), reopen));
      undone.clear();
      if (done.size() > MOST_STEPS) {
        done.removeLast();
      }
    }
    last = now;
    reopen = null;
  }

  /**
   * Says that the change which has just been made was from a summary, and how to show that again.
   */
  public void cameFrom(Runnable summary) {
    reopen = summary;
  }

  /** Whether the last change was made from a summary. */
  public boolean isFromSummary() {
    return !done.isEmpty() && done.element().reopen() != null;
  }

  /** The state before the last so many changes; null if there has been none. */
  public @Nullable Step undo(Bookmark now, long count) {
    return move(done, undone, now, count);
  }

  /** The state before the last so many undos; null if there has been none. */
  public @Nullable Step redo(Bookmark now, long count) {
    return move(undone, done, now, count);
  }

  private @Nullable Step move(Deque<Step> from, Deque<Step> to, Bookmark now, long count) {
    if (from.isEmpty()) {
      return null;
    }
    Bookmark state = now;
    Step step = from.element();
    for (long moved = 0; moved < count && !from.isEmpty(); moved++) {
      step = from.pop();
      to.push(new Step(state, step.changedMode(), step.reopen()));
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
    return new Step(state, step.changedMode(), step.reopen());
  }

  /** Takes over the steps of an earlier reading of the same document. */
  public void inherit(UndoHistory earlier) {
    // The summaries were of the earlier reading.
    earlier.done.forEach(step -> done.add(new Step(step.state(), step.changedMode(), null)));
    earlier.undone.forEach(step -> undone.add(new Step(step.state(), step.changedMode(), null)));
  }
}
