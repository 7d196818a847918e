package jless.query;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jless.predicate.Condition;
import jless.records.formats.Level;
import jless.records.time.TimeRange;
import org.jspecify.annotations.Nullable;

/**
 * The tests that a record must all pass.
 *
 * @param level the least level; a record with none passes
 * @param where predicates, in the language of {@link Condition}
 * @param inLines whether a pattern may also match in the line that log mode shows for a record
 * @param anyDepth whether a predicate may hold for any object in a record, as in {@code search}
 */
public record Filter(
    TimeRange range,
    @Nullable Level level,
    List<String> where,
    List<Grep> greps,
    boolean inLines,
    boolean anyDepth) {
  public static final Filter NONE =
      new Filter(TimeRange.ALL, null, List.of(), List.of(), false, false);

  public boolean isNone() {
    return range.isAll() && level == null && where.isEmpty() && greps.isEmpty();
  }

  public Filter withRange(TimeRange other) {
    return new Filter(other, level, where, greps, inLines, anyDepth);
  }

  public Filter withLevel(@Nullable Level other) {
    return new Filter(range, other, where, greps, inLines, anyDepth);
  }

  public Filter withWhere(List<String> other) {
    return new Filter(range, level, other, greps, inLines, anyDepth);
  }

  public Filter withGreps(List<Grep> other) {
    return new Filter(range, level, where, other, inLines && !other.isEmpty(), anyDepth);
  }

  /** With one more predicate, unless it has that one. */
  public Filter and(String predicate) {
    return withWhere(Stream.concat(where.stream(), Stream.of(predicate)).distinct().toList());
  }

  /** With one more pattern, unless it has that one. */
  public Filter and(Grep grep) {
    boolean known = greps.stream().anyMatch(other -> other.toString().equals(grep.toString()));
    return known ? this : withGreps(Stream.concat(greps.stream(), Stream.of(grep)).toList());
  }

  public Filter matchingLines() {
    return new Filter(range, level, where, greps, true, anyDepth);
  }

  public Filter atAnyDepth() {
    return new Filter(range, level, where, greps, inLines, true);
  }

  /** As the viewer's status row shows it. */
  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    if (level != null) {
      parts.add("level ≥ " + level.label());
    }
    if (!range.isAll()) {
      parts.add(range.toString());
    }
    if (!where.isEmpty()) {
      parts.add(Condition.allOf(where));
    }
    greps.forEach(grep -> parts.add(grep.toString()));
    return String.join(", ", parts);
  }
}
