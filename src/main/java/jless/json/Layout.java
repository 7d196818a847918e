package jless.json;

import jless.scan.page.Boundary.Previous;
import jless.scan.page.Kind;

/** How rows are set out as JSON text. */
public enum Layout {
  /** A row to a line, indented by two spaces. */
  PRETTY,
  /** The canonical line that search runs over: <code>{ "a": 1, "c": [null, {}] }</code>. */
  ONE_LINE,
  MINIFIED;

  /** What {@link #ONE_LINE} puts between a row and the one before it. */
  public static String separator(Previous previous, Kind kind, int depth, boolean hasKey) {
    if (kind.isCloser()) {
      return kind == Kind.OBJECT_END ? " " : "";
    }
    return switch (previous) {
      case NOTHING, TEXT_PIECE -> "";
      case OPENER -> hasKey ? " " : "";
      case VALUE, TEXT -> depth == 0 ? "\n" : ", ";
    };
  }

  /** What {@link #ONE_LINE} puts after a key, which at depth 0 is a record's prefix. */
  public static String afterKey(int depth) {
    return depth == 0 ? " " : ": ";
  }
}
