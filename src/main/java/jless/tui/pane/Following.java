package jless.tui.pane;

import jless.document.Selection;
import jless.format.Numbers;
import jless.view.Motions;
import jless.view.View;

/** Keeps a view at the end of a growing input, for as long as the user stays there. */
public final class Following {
  /** How many records there were when the user moved away; -1 while at the end. */
  private long seen = -1;

  private boolean recount;

  public boolean isAtEnd() {
    return seen < 0;
  }

  /** To be called when rows have been added. */
  View update(View view) {
    Selection selection = view.selection();
    if (recount) {
      seen = records(view);
    }
    recount &= selection != null && selection.busy();
    return isAtEnd() && !view.isEmpty() ? Motions.last(view) : view;
  }

  /** To be called when the user has moved. */
  void noteMove(View view) {
    if (view.isAtEnd()) {
      seen = -1;
    } else if (isAtEnd()) {
      seen = records(view);
    }
  }

  /** To be called when the filter changes, which makes the earlier count of records meaningless. */
  void refiltered() {
    recount = !isAtEnd();
  }

  public String status(View view) {
    long fresh = isAtEnd() ? 0 : records(view) - seen;
    return isAtEnd()
        ? "following"
        : fresh <= 0 ? "paused" : "paused, " + Numbers.grouped(fresh) + " new";
  }

  private static long records(View view) {
    Selection selection = view.selection();
    return selection != null
        ? selection.passed()
        : view.document().childCount(view.viewed().inUse().parent(view.document()));
  }
}
