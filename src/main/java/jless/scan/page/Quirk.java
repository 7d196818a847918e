package jless.scan.page;

import java.util.StringJoiner;

/** A departure from RFC 8259 that the scan accepts. A set of them is a bit mask. */
public enum Quirk {
  COMMENTS("comments (not shown)"),
  TRAILING_COMMAS("trailing commas"),
  SINGLE_QUOTES("single quotes"),
  UNQUOTED_KEYS("unquoted keys"),
  NON_FINITE("NaN or Infinity"),
  NUMBERS("numbers such as 0xFF, +1, .5 or 007"),
  ESCAPES("escapes that JSON lacks"),
  CONTROL_CHARACTERS("raw tabs or control characters in strings"),
  SPACES("white space that JSON lacks"),
  PYTHON("Python's literals"),
  UNDEFINED("undefined (as null)"),
  CONSTRUCTORS("calls such as ObjectId(...) (as their argument)"),
  COLORS("colour codes (dropped)"),
  COLORS_IN_STRINGS("colour codes in strings (dropped)"),
  WRAPPER("a wrapper round the value (dropped)"),
  NULS("NUL bytes (skipped)"),
  WINDOWS_1252("Windows-1252 text (see --encoding)");

  /** The quirks that can occur between the quotes of a string. */
  public static final int IN_STRINGS =
      ESCAPES.bit() | CONTROL_CHARACTERS.bit() | COLORS_IN_STRINGS.bit() | WINDOWS_1252.bit();

  /**
   * The quirks whose tokens are respelled in a page, so that the layers above see plain JSON.
   * Numbers are not among them, since they are shown and searched as they are written.
   */
  public static final int RESPELLED =
      IN_STRINGS
          | COMMENTS.bit()
          | SINGLE_QUOTES.bit()
          | UNQUOTED_KEYS.bit()
          | PYTHON.bit()
          | UNDEFINED.bit()
          | CONSTRUCTORS.bit();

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
