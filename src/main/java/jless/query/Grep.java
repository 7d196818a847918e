package jless.query;

import jless.search.RecordLines;
import jless.search.pattern.Regex;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that must match in a record's text or name, or if it is {@code inverted} must not.
 *
 * @param pattern as the user wrote it
 * @param lines the log lines in which it may match too, if the user was looking at those
 */
public record Grep(String pattern, Regex regex, boolean inverted, @Nullable RecordLines lines) {
  /** As it is typed at the viewer's prompt. */
  @Override
  public String toString() {
    return (inverted ? "!/" : "/") + pattern;
  }
}
