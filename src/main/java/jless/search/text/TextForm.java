package jless.search.text;

import jless.json.Layout;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Kind;

/** The ways of writing a document as text for a search, in the order in which they are tried. */
public enum TextForm {
  /** <code>{ "a": 1, "b": [2, 3] }</code>, which is what jless searches. */
  CANONICAL,
  /** <code>{a: 1, b: [2, 3]}</code>, as data mode shows members and previews. */
  DATA,
  /** <code>{"a":1,"b":[2,3]}</code> */
  MINIFIED;

  /** What comes between a row and the one before it. */
  String separator(Previous previous, Kind kind, int depth, boolean hasKey) {
    String canonical = Layout.separator(previous, kind, depth, hasKey);
    if (this == CANONICAL || canonical.equals("\n")) {
      return canonical;
    }
    return canonical.isBlank() ? "" : this == DATA ? ", " : ",";
  }

  /** What follows a key, which at depth 0 is a record's prefix. */
  String afterKey(int depth) {
    return this == MINIFIED && depth > 0 ? ":" : Layout.afterKey(depth);
  }
}
