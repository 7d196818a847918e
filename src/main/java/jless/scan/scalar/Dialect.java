package jless.scan.scalar;

import jless.scan.page.Quirk;

/** Which input the scan accepts as JSON. */
public enum Dialect {
  /** RFC 8259 values only. All that follows the first fault is text. */
  STRICT,
  /** Also every {@link Quirk}, record separators, and records among or after text. */
  LENIENT,
  /**
   * Like {@link #LENIENT}, but a comment outside any value, or a number before a record, is text.
   */
  LOG,
  /** No JSON at all: every line is text. */
  TEXT;

  /**
   * RFC 7464's separator, after which a lenient scan starts afresh whatever the line before was.
   */
  public static final char RECORD_SEPARATOR = 0x1E;
}
