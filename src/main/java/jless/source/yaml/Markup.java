package jless.source.yaml;

/**
 * The format of converted YAML, which the scanner reads. Each document is one JSON value, with its
 * numbers spelled as in the YAML. The lines of a broken document are marked as text, so that no
 * part of one is ever taken for a value:
 *
 * <pre>
 * {"kind":"A"}
 * TEXT ---
 * ERROR line 3, column 7: expected ',' or ']' TEXT kind: [B
 * </pre>
 *
 * <p>For the viewer, the JSON also has comments. A YAML comment comes after {@code //}, on the line
 * of the value that it trails or else on a line of its own. A block comment is a {@link YamlLabel}
 * for the row after it.
 */
public final class Markup {
  /** Starts a line of text. */
  public static final int TEXT = 0x1F;

  /** Starts an error message, which runs up to the {@link #TEXT} of the line that it is about. */
  public static final int ERROR = 0x1D;

  private Markup() {}
}
