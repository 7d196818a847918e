package jless.query;

import jless.search.pattern.Regex;
import jless.search.pattern.TypedPattern;

/**
 * A pattern that must match in a record's text or name, or if it is {@code inverted} must not.
 *
 * @param written as the user wrote it
 * @param pattern the same as {@code --grep} takes it
 */
public record Grep(String written, String pattern, Regex regex, boolean inverted) {
  private static final String CASE_COUNTS = "(?-i)";

  /** A pattern in the usual syntax, as a flag gives it. */
  public static Grep of(String pattern, boolean ignoreCase, boolean inverted) {
    return new Grep(
        pattern,
        ignoreCase ? pattern : CASE_COUNTS + pattern,
        Regex.of(pattern, ignoreCase ? "i" : ""),
        inverted);
  }

  /** A pattern as it is typed at the viewer's search prompt. */
  public static Grep typed(String text, boolean inverted) {
    Regex regex = Regex.typed(text);
    TypedPattern typed = new TypedPattern(text);
    return new Grep(
        text, (typed.ignoresCase() ? "" : CASE_COUNTS) + typed.inUsualSyntax(), regex, inverted);
  }

  /** As it is typed at the viewer's filter prompt. */
  @Override
  public String toString() {
    return (inverted ? "!/" : "/") + written;
  }
}
