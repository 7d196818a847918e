package jless.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import jless.base.UserException;
import jless.search.pattern.Regex;
import org.jspecify.annotations.Nullable;

/** The text of a match, with at least a character from each side of it where there is one. */
record MatchText(String before, String match, String after) {
  private static final int LONGEST_CHARACTER = 4;

  static MatchText of(byte[] text, int length, int start, int end) {
    int from = Math.max(0, start - LONGEST_CHARACTER);
    return new MatchText(
        new String(text, from, start - from, UTF_8),
        new String(text, start, end - start, UTF_8),
        new String(text, end, Math.min(LONGEST_CHARACTER, length - end), UTF_8));
  }

  /**
   * What the pattern's groups captured, with tabs between them; or all of it if there are none.
   *
   * @throws UserException if the groups cannot be worked out
   */
  String captured(Regex regex) {
    List<@Nullable String> groups = regex.groups(before, match, after);
    return groups.isEmpty()
        ? match
        : groups.stream()
            .map(group -> Objects.requireNonNullElse(group, ""))
            .collect(Collectors.joining("\t"));
  }
}
