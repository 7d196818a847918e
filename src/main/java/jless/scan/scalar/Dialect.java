package jless.scan.scalar;

import jless.scan.page.Quirk;

/** What the scan takes for JSON. */
public enum Dialect {
  /** RFC 8259 values only. All that follows the first fault is text. */
  STRICT,
  /** Also every {@link Quirk}, record separators, and records among or after text. */
  LENIENT,
  /** As lenient, but a comment outside any value, or a number before a record, is text. */
  LOG,
  /** Nothing: every line is text. */
  TEXT
}
