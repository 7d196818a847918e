package jless.log;

import jless.json.QueryException;
import jless.json.Value;
import jless.log.formats.Level;
import jless.log.formats.Slot;
import jless.log.time.TimeRange;
import jless.log.time.TimeWindow;
import jless.log.time.Timestamp;
import jless.query.Condition;
import org.jspecify.annotations.Nullable;

/**
 * Judges the lines of a log, in order, by their time, their level and a predicate. {@code jless
 * log} and the viewer both ask here. For one thread.
 */
public final class RecordFilter {
  /** What a filter says of a line. */
  public enum Verdict {
    PASSES,
    /** It is in the range of time, but below the level or against the predicate. */
    FAILS,
    OUT_OF_RANGE
  }

  /** What the records so far have had. */
  public record Findings(long records, long withLevel, long withTime) {
    public static final Findings NONE = new Findings(0, 0, 0);

    public Findings plus(Findings other) {
      return new Findings(
          records + other.records, withLevel + other.withLevel, withTime + other.withTime);
    }
  }

  private static final int TELLING_RECORDS = 10;

  private final Recognition recognition;
  private final LogRecord record;
  private final @Nullable Level least;
  private final @Nullable Condition condition;
  private final TimeWindow window;
  private final boolean opensEnvelopes;
  private final boolean readsLevels;
  private final boolean readsTimes;
  private boolean inRange = true;
  private boolean hasTime;
  private long records;
  private long withLevel;
  private long withTime;

  /**
   * A record with no level passes any level. A line with no time goes with the one before it.
   *
   * @param predicate empty for none; text lines are not put to it
   * @param opensEnvelopes whether the predicate sees the record inside an envelope
   * @throws QueryException if the predicate is wrong
   */
  public RecordFilter(
      Recognition recognition,
      @Nullable Level least,
      String predicate,
      TimeWindow window,
      boolean opensEnvelopes) {
    this.recognition = recognition;
    this.record = new LogRecord(recognition);
    this.least = least;
    this.condition =
        predicate.isEmpty() ? null : RecordFunctions.parse(predicate, recognition, record);
    this.window = window;
    this.opensEnvelopes = opensEnvelopes;
    this.readsLevels = least != null || recognition.keys().containsKey(Slot.LEVEL);
    this.readsTimes = !window.isAll();
  }

  /** A window on a log, whose doubts become notices. */
  public static TimeWindow windowOf(TimeRange range, Recognition recognition) {
    return new TimeWindow(range, doubt -> recognition.notices().add(doubt, doubt));
  }

  public Verdict judge(Value line) {
    if (!readsLevels && !readsTimes && condition == null) {
      return Verdict.PASSES;
    }
    boolean isRecord = record.skim(line);
    records += isRecord ? 1 : 0;
    long time = readsTimes ? record.time() : Timestamp.NONE;
    if (time != Timestamp.NONE) {
      withTime += isRecord ? 1 : 0;
      hasTime = true;
      inRange = window.contains(time);
    }
    Level level = readsLevels ? record.level() : null;
    withLevel += level == null ? 0 : 1;
    if (!inRange) {
      return Verdict.OUT_OF_RANGE;
    }
    boolean fails =
        (level != null && least != null && level.compareTo(least) < 0)
            || (condition != null
                && !line.kind().isText()
                && !condition.holds(isRecord && opensEnvelopes ? record.object() : line));
    return fails ? Verdict.FAILS : Verdict.PASSES;
  }

  /** The understanding of the line that has just been judged. */
  public LogRecord understood(Value line) {
    if (!readsLevels && !readsTimes && condition == null) {
      var _ = record.skim(line);
    }
    return record;
  }

  /** Whether any line since the last {@link #restart} has had a time that the range was put to. */
  public boolean hasTime() {
    return hasTime;
  }

  public boolean isInRange() {
    return inRange;
  }

  public Findings findings() {
    return new Findings(records, withLevel, withTime);
  }

  /** Has the next line be in range if it has no time. */
  public void forgetTime() {
    inRange = true;
  }

  /** Forgets the lines so far, for a stretch of the log that does not follow on from them. */
  public void restart() {
    forgetTime();
    hasTime = false;
    records = 0;
    withLevel = 0;
    withTime = 0;
  }

  /**
   * Adds a notice for whatever the user chose by and the records have lacked. Unless it {@code
   * sawAll} of them, a few records are not enough to tell.
   */
  public void report(Findings found, boolean sawAll) {
    if (!sawAll && found.records() < TELLING_RECORDS) {
      return;
    }
    String key = recognition.keys().get(Slot.LEVEL);
    if (readsLevels && found.records() > 0 && found.withLevel() == 0) {
      recognition
          .notices()
          .add(
              "no level at " + key,
              key != null
                  ? "no record has a level in the field '"
                      + key
                      + "'; see --level-key and --level-scale"
                  : "no record has a level, so none is hidden for it; --level-key names the field");
    }
    if (readsTimes && found.withTime() < found.records()) {
      recognition
          .notices()
          .add(
              "no time",
              found.withTime() == 0
                  ? "no record has a time that can be read; --timestamp-key names the field"
                  : "some records have no time, and go with the line before them");
    }
  }

  /** Stops a match that is running on another thread. */
  public void abort() {
    if (condition != null) {
      condition.abort();
    }
  }
}
