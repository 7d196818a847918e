package jless.log;

import java.time.Instant;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import jless.json.QueryException;
import jless.json.Value;
import jless.log.formats.Level;
import jless.log.formats.Slot;
import jless.log.time.TimeBound;
import jless.log.time.Timestamp;
import jless.query.Accessor;
import jless.query.Condition;
import org.jspecify.annotations.Nullable;

/** The functions {@code level()}, {@code time()} and {@code message()} of predicates. */
public final class RecordFunctions {
  private static final String ISO_8601 = "%+";

  private final Recognition recognition;
  private final RecordParts parts;

  /** Gives the understanding of the value that is being tested. */
  private final Function<Value, LogRecord> understand;

  private RecordFunctions(Recognition recognition, @Nullable LogRecord current) {
    this.recognition = recognition;
    this.parts = new RecordParts(recognition, ISO_8601);
    this.understand = current == null ? parts::understand : _ -> current;
  }

  /**
   * Reads a predicate that may call them.
   *
   * @throws QueryException if it is wrong
   */
  public static Condition parse(String predicate, Recognition recognition) {
    return parse(predicate, recognition, null);
  }

  /** The same, where {@code current} has always just taken in the value that is tested. */
  static Condition parse(String predicate, Recognition recognition, @Nullable LogRecord current) {
    if (!predicate.contains("()")) {
      return Condition.parse(predicate);
    }
    RecordFunctions functions = new RecordFunctions(recognition, current);
    return Condition.parse(
        predicate,
        Map.of(
            "level", functions.new Part(Slot.LEVEL),
            "time", functions.new Part(Slot.TIME),
            "message", functions.new Part(Slot.MESSAGE)));
  }

  private final class Part implements Accessor {
    private final Slot slot;

    Part(Slot slot) {
      this.slot = slot;
    }

    @Override
    public @Nullable Value valueFor(Value subject) {
      return parts.of(understand.apply(subject), slot);
    }

    @Override
    public @Nullable ToIntFunction<Value> comparisonWith(String literal) {
      return switch (slot) {
        case LEVEL -> byLevel(recognition.level(literal));
        case TIME -> byTime(TimeBound.parse(literal, recognition.zone(), Instant.now()));
        default -> null;
      };
    }

    private ToIntFunction<Value> byLevel(Level other) {
      return subject -> {
        Level level = understand.apply(subject).level();
        return level == null ? UNORDERED : level.compareTo(other);
      };
    }

    /** A time of day is taken on each record's own date. */
    private ToIntFunction<Value> byTime(TimeBound other) {
      return subject -> {
        long time = understand.apply(subject).time();
        return time == Timestamp.NONE ? UNORDERED : Long.compare(time, other.near(time));
      };
    }
  }
}
