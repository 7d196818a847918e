package jless.log.stream;

import jless.log.RecordReshaper;
import jless.log.formats.Level;
import jless.log.time.TimeWindow;
import jless.search.pattern.Regex;
import org.jspecify.annotations.Nullable;

/**
 * Which lines are shown. Text lines have no level and no fields, so under {@code level} or {@code
 * where} alone they pass through, but are not counted as chosen.
 *
 * @param where a predicate; empty for none
 * @param jq chooses among the records that pass all the rest, and reshapes them
 * @param take stop after this many have been chosen
 * @param maxLines a record on more lines than this is text; 0 for no limit
 */
public record Criteria(
    @Nullable Level level,
    String where,
    RecordReshaper.@Nullable Source jq,
    TimeWindow window,
    @Nullable Regex grep,
    boolean invert,
    boolean jsonOnly,
    int before,
    int after,
    long take,
    int maxLines) {
  boolean hasContext() {
    return before + after > 0;
  }
}
