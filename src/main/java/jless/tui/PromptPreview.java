package jless.tui;

import jless.view.Highlighter;
import jless.view.View;

/**
 * Shows what the line at a prompt would do, while it is typed. It changes only what is drawn, so
 * there is nothing to undo if the prompt is cancelled.
 */
public interface PromptPreview extends AutoCloseable {
  /** Takes in the line and any results from the background, and returns the view to draw. */
  View refresh(String line, View view);

  Highlighter highlighter();

  /** What the status row says in place of the path; empty to leave that. */
  default String note() {
    return "";
  }

  /** Whether what it shows may yet change while the line stays the same. */
  boolean isBusy();

  @Override
  void close();
}
