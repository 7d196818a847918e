package jless.output.timeline;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import jless.base.Batches;
import jless.json.Value;
import jless.query.Sink;
import jless.query.TimeMarks;
import jless.records.InputRecord;
import jless.records.formats.Level;
import jless.records.log.LogRecord;
import jless.records.time.Timestamp;
import org.jspecify.annotations.Nullable;

/**
 * Counts records by time and level, in one pass and in any order. The bars start a millisecond
 * wide, and are widened whenever there would be too many. Each width divides the next, so widening
 * only adds bars together, and the result does not depend on the order.
 */
public final class Timeline implements Sink.OfTimes {
  private static final long SECOND = 1000;
  private static final long MINUTE = 60 * SECOND;
  private static final long HOUR = 60 * MINUTE;
  static final long DAY = 24 * HOUR;

  private static final long[] WIDTHS = {
    1,
    5,
    10,
    50,
    100,
    500,
    SECOND,
    5 * SECOND,
    10 * SECOND,
    30 * SECOND,
    MINUTE,
    5 * MINUTE,
    10 * MINUTE,
    30 * MINUTE,
    HOUR,
    3 * HOUR,
    6 * HOUR,
    12 * HOUR,
    DAY,
    7 * DAY,
    28 * DAY,
    364 * DAY,
    3640 * DAY,
    36_400 * DAY
  };

  /** Where the records with no level are counted, after those of each level. */
  static final int NO_LEVEL = Level.values().length;

  private static final long NANOS_PER_MILLI = 1_000_000;

  /** The records of one stretch of time. */
  static final class Bar {
    final long[] counts = new long[NO_LEVEL + 1];

    /** The time and the row of its earliest record. */
    long earliest = Long.MAX_VALUE;

    long row = -1;

    long total() {
      return Arrays.stream(counts).sum();
    }

    private void noteRecord(long time, long its) {
      if (time < earliest || (time == earliest && its < row)) {
        earliest = time;
        row = its;
      }
    }
  }

  final ZoneId zone;

  /** Bar number n is at n modulo the length, which is a power of two. */
  private Bar[] bars;

  private final int mostBars;
  private int step;
  private long first;
  private long last = -1;
  private long records;
  private long untimed;

  /** The zone's offset at the first record, so that bars start on its hours and midnights. */
  private long offsetMillis;

  /** {@code mostBars} is at least 8, which the widest bars need to span all times. */
  public Timeline(int mostBars, ZoneId zone) {
    this.mostBars = mostBars;
    this.zone = zone;
    this.bars = emptyBars();
  }

  private Bar[] emptyBars() {
    Bar[] empty = new Bar[2 * Integer.highestOneBit(mostBars)];
    Arrays.setAll(empty, _ -> new Bar());
    return empty;
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.RECORDS
        || trait == Trait.LOG
        || trait == Trait.PARALLEL
        || trait == Trait.NEEDS_UNMATCHED;
  }

  @Override
  public boolean takesForText(Value value) {
    return !value.kind().isObject() || !value.isWhole();
  }

  @Override
  public boolean add(InputRecord record) {
    LogRecord log = record.log();
    add(log.time(), log.level(), record.value().row());
    return true;
  }

  @Override
  public Batches.Worker<InputRecord> newWorker() {
    TimeMarks marks = new TimeMarks();
    return new Batches.Worker<>() {
      @Override
      public void add(InputRecord record) {
        LogRecord log = record.log();
        marks.add(log.time(), log.level(), record.value().row());
      }

      @Override
      public BooleanSupplier endBatch() {
        addAll(marks);
        marks.clear();
        return () -> true;
      }
    };
  }

  @Override
  public synchronized void addAll(TimeMarks marks) {
    for (int i = 0; i < marks.size(); i++) {
      add(marks.time(i), marks.level(i), marks.row(i));
    }
  }

  private synchronized void add(long time, @Nullable Level level, long row) {
    records++;
    if (time == Timestamp.NONE) {
      untimed++;
      return;
    }
    Bar bar = barAt(time);
    bar.counts[level == null ? NO_LEVEL : level.ordinal()]++;
    bar.noteRecord(time, row);
  }

  /** How many records it has been given, with a time or without. */
  public synchronized long records() {
    return records;
  }

  private Bar barAt(long time) {
    if (size() == 0) {
      offsetMillis =
          SECOND * zone.getRules().getOffset(Instant.ofEpochSecond(0, time)).getTotalSeconds();
      first = numberAt(time);
      last = first;
    }
    long number = numberAt(time);
    while (Math.max(last, number) - Math.min(first, number) >= mostBars) {
      widen();
      number = numberAt(time);
    }
    first = Math.min(first, number);
    last = Math.max(last, number);
    return numbered(number);
  }

  private long numberAt(long time) {
    return Math.floorDiv(Math.floorDiv(time, NANOS_PER_MILLI) + offsetMillis, WIDTHS[step]);
  }

  private Bar numbered(long number) {
    return bars[(int) number & (bars.length - 1)];
  }

  private void widen() {
    List<Bar> narrow = IntStream.range(0, size()).mapToObj(this::bar).toList();
    long factor = WIDTHS[step + 1] / WIDTHS[step];
    bars = emptyBars();
    for (int i = 0; i < narrow.size(); i++) {
      Bar part = narrow.get(i);
      Bar wide = numbered(Math.floorDiv(first + i, factor));
      Arrays.setAll(wide.counts, level -> wide.counts[level] + part.counts[level]);
      wide.noteRecord(part.earliest, part.row);
    }
    step++;
    first = Math.floorDiv(first, factor);
    last = Math.floorDiv(last, factor);
  }

  int size() {
    return (int) (last - first + 1);
  }

  Bar bar(int index) {
    return numbered(first + index);
  }

  /** When a bar starts, in milliseconds since the epoch. */
  long startOf(int index) {
    return (first + index) * WIDTHS[step] - offsetMillis;
  }

  long widthMillis() {
    return WIDTHS[step];
  }

  /** How many records had no time. */
  long untimed() {
    return untimed;
  }
}
