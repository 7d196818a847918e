package jless.query;

import java.util.ArrayList;
import java.util.List;
import jless.predicate.Condition;
import jless.records.formats.Level;
import jless.records.time.TimeRange;
import org.jspecify.annotations.Nullable;

/**
 * The tests that a record must all pass.
 *
 * @param level the least level; a record with none passes
 * @param where predicates, in the language of {@link Condition}
 * @param anyDepth whether a predicate may hold for any object in a record, as in {@code search}
 */
public record Filter(
    TimeRange range,
    @Nullable Level level,
    List<String> where,
    List<Grep> greps,
    boolean anyDepth) {
  public static final Filter NONE = new Filter(TimeRange.ALL, null, List.of(), List.of(), false);

  public boolean isNone() {
    return range.isAll() && level == null && where.isEmpty() && greps.isEmpty();
  }

  public Filter withRange(TimeRange other) {
    return new Filter(other, level, where, greps, anyDepth);
  }

  public Filter withLevel(@Nullable Level other) {
    return new Filter(range, other, where, greps, anyDepth);
  }

  public Filter withWhere(List<String> other) {
    return new Filter(range, level, other, greps, anyDepth);
  }

  public Filter withGreps(List<Grep> other) {
    return new Filter(range, level, where, other, anyDepth);
  }

  public Filter atAnyDepth() {
    return new Filter(range, level, where, greps, true);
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
