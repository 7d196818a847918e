package jless.scan.page;

import java.util.StringJoiner;

/** A departure from RFC 8259 that the scan accepts. A set of them is a bit mask. */
public enum Quirk {
  COMMENTS("comments (not shown)"),
  TRAILING_COMMAS("trailing commas"),
  SINGLE_QUOTES("single quotes"),
  UNQUOTED_KEYS("unquoted keys"),
  NON_FINITE("NaN or Infinity"),
  WINDOWS_1252("Windows-1252 text (see --encoding)");

  /** The quirks whose tokens are respelled in a page, so that the layers above see plain JSON. */
  public static final int RESPELLED =
      SINGLE_QUOTES.bit() | UNQUOTED_KEYS.bit() | WINDOWS_1252.bit();

  private final String description;

  Quirk(String description) {
    this.description = description;
  }

  public int bit() {
    return 1 << ordinal();
  }

  /** The note that tells the user which quirks are in the set; empty if none is. */
  public static String describe(int bits) {
    StringJoiner names = new StringJoiner(", ", "read with ", "").setEmptyValue("");
    for (Quirk quirk : values()) {
      if ((bits & quirk.bit()) != 0) {
        names.add(quirk.description);
      }
    }
    return names.toString();
  }
}
