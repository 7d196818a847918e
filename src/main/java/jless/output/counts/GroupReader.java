package jless.output.counts;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import jless.json.Value;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.time.Timestamp;
import org.jspecify.annotations.Nullable;

/** Finds the groups of one record after another. For one thread. */
final class GroupReader {

  private final ValueCache copies = new ValueCache();
  private final Set<CountedValue> several = new LinkedHashSet<>();

  private final @Nullable SpanFinder spans;
  private final FieldReader reader;
  private final boolean mayHaveSeveral;

  /** {@code field} is the grouping's, from where the records are. */
  GroupReader(Grouping grouping, Field field) {
    this.spans = grouping instanceof Grouping.BySpan bySpan ? new SpanFinder(bySpan) : null;
    this.reader = field.reader();
    this.mayHaveSeveral = field.path().hasWildcard();
  }

  /**
   * Gives each of a record's groups once, and returns whether it has any. A path with a wildcard
   * can put it in several.
   */
  boolean forEach(InputRecord record, Consumer<CountedValue> action) {
    if (mayHaveSeveral) {
      several.clear();
      var _ = reader.forEach(record, this::addOneOfSeveral);
      several.forEach(action);
      return !several.isEmpty();
    }
    CountedValue group = spans != null ? spanOf(record, spans) : valueOf(record);
    if (group != null) {
      action.accept(group);
    }
    return group != null;
  }

  private boolean addOneOfSeveral(Value value) {
    several.add(copies.copyOf(value));
    return true;
  }

  private @Nullable CountedValue valueOf(InputRecord record) {
    Value value = reader.first(record);
    return value == null ? null : copies.copyOf(value);
  }

  private static @Nullable CountedValue spanOf(InputRecord record, SpanFinder spans) {
    long time = record.log().time();
    return time == Timestamp.NONE ? null : spans.spanOf(time);
  }
}
