package jless.tui;

import jless.document.Selection;
import jless.format.Numbers;
import jless.view.Motions;
import jless.view.View;

/** Keeps a view at the end of a growing input, for as long as the user stays there. */
final class Following {
  private final View view;

  /** How many top-level values there were when the user moved away; -1 while at the end. */
  private long seen = -1;

  Following(Pane pane) {
    this.view = pane.view;
    pane.index.expectRecords();
    takeIn();
  }

  boolean isAtEnd() {
    return seen < 0;
  }

  /** To be called when rows have been added. */
  void takeIn() {
    if (isAtEnd() && !view.isEmpty()) {
      Motions.last(view);
    }
  }

  /** To be called when the user may have moved. */
  void noteMove() {
    seen = view.isAtEnd() ? -1 : isAtEnd() ? records() : seen;
  }

  String status() {
    long fresh = isAtEnd() ? 0 : records() - seen;
    return isAtEnd()
        ? "following"
        : fresh <= 0 ? "paused" : "paused, " + Numbers.grouped(fresh) + " new";
  }

  private long records() {
    Selection selection = view.selection();
    return selection != null
        ? selection.shown().cardinality()
        : view.document().childCount(view.recordParent());
  }
}
