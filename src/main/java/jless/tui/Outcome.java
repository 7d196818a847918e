package jless.tui;

import jless.json.Value;

/** How the viewer ended. */
public sealed interface Outcome {
  /** The user left. */
  record Quit() implements Outcome {}

  /** The user picked a value, which has that jq path. */
  record Picked(Value value, String path) implements Outcome {}

  /** The input had nothing to show. The message names it and says why. */
  record Refused(String message) implements Outcome {}
}
