package jless.records;

import java.util.EnumMap;
import java.util.Map;
import jless.format.TimeFormat;
import jless.json.PathWalker;
import jless.json.Value;
import jless.records.formats.Level;
import jless.records.time.Timestamp;
import org.jspecify.annotations.Nullable;

/**
 * Finds a {@link Field} in one record after another. What a record lacks is looked for inside its
 * envelope. For one thread.
 */
public final class FieldReader {
  public static final String ISO_8601 = "%+";

  private final Field field;
  private final String timePattern;
  private final PathWalker walker;
  private final Map<Level, Value> levels = new EnumMap<>(Level.class);
  private @Nullable TimeFormat timeFormat;
  private @Nullable Value found;

  private final PathWalker.Visitor keepFirst =
      value -> {
        found = value;
        return false;
      };

  /** {@code timePattern} is the strftime format in which it gives {@code time()}. */
  public FieldReader(Field field, String timePattern) {
    this.field = field;
    this.timePattern = timePattern;
    this.walker = new PathWalker(field.steps());
  }

  public Field field() {
    return field;
  }

  /** Has it release the containers on its way, so that a record of any size can stream through. */
  public FieldReader releasing() {
    walker.releasing();
    return this;
  }

  /** The field's first value, which is good until the record is next read; null if it has none. */
  public @Nullable Value first(InputRecord record) {
    return forEach(record, keepFirst) ? null : found;
  }

  /** Visits each of the field's values; returns false if the visitor stopped. */
  public boolean forEach(InputRecord record, PathWalker.Visitor visitor) {
    Field.Property property = field.property();
    if (property != null) {
      Value value = valueOf(property, record);
      return value == null || visitor.visit(value);
    }
    long before = walker.visits();
    if (!walker.forEach(record.value(), visitor)) {
      return false;
    }
    return walker.visits() > before || forEachInside(record, visitor);
  }

  /** Visits the values that the path has inside the record's envelope, if it is in one. */
  public boolean forEachInside(InputRecord record, PathWalker.Visitor visitor) {
    Value opened = record.opened();
    return opened == null || walker.forEach(opened, visitor);
  }

  private @Nullable Value valueOf(Field.Property property, InputRecord record) {
    return switch (property) {
      case LEVEL -> valueOf(record.log().level());
      case TIME -> timeOf(record);
      case MESSAGE -> stringOrNull(record.log().message());
      case FILE -> Value.ofString(record.fileName());
      case KEY -> keyOf(record);
      case SIZE -> Value.ofNumber(record.size());
    };
  }

  private @Nullable Value valueOf(@Nullable Level level) {
    return level == null
        ? null
        : levels.computeIfAbsent(level, known -> Value.ofString(known.label()));
  }

  private @Nullable Value timeOf(InputRecord record) {
    long time = record.log().time();
    if (time == Timestamp.NONE) {
      return null;
    }
    if (timeFormat == null) {
      timeFormat = new TimeFormat(timePattern, record.sources().recognition().zone());
    }
    return Value.ofString(timeFormat.format(time));
  }

  private static @Nullable Value keyOf(InputRecord record) {
    String name = record.name();
    if (name != null) {
      return Value.ofString(name);
    }
    long index = record.index();
    return index == Origin.UNKNOWN ? null : Value.ofNumber(index);
  }

  private static @Nullable Value stringOrNull(@Nullable String text) {
    return text == null ? null : Value.ofString(text);
  }
}
