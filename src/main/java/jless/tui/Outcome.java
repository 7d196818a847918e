package jless.tui;

import jless.document.Cursor;

/** How the viewer ended. */
public sealed interface Outcome {
  /** The user left. */
  record Quit() implements Outcome {}

  /** The user picked the value at the cursor, which has that jq path. */
  record Picked(Cursor value, String path) implements Outcome {}

  /** The input had nothing to show. The message names it and says why. */
  record Refused(String message) implements Outcome {}
}
