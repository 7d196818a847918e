package jless.query.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import jless.json.Sieve;
import jless.predicate.Condition;
import jless.query.Filter;
import jless.query.Grep;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.InputRecord.Verdict;
import jless.records.NestedObjects;
import jless.records.Sources;
import jless.records.formats.Level;
import jless.records.time.TimeWindow;
import jless.records.time.Timestamp;
import jless.search.RecordLines;
import jless.search.RecordMatcher;
import jless.search.pattern.Prefilter;
import org.jspecify.annotations.Nullable;

/** Puts one record after another to a {@link Filter}. For one thread, but for {@link #abort}. */
final class RecordJudge {
  /**
   * What a line inherits from those above it.
   *
   * @param inRange whether the last line that had a time was in range
   * @param belowLevel whether they are text that began with too low a level
   */
  record Above(boolean inRange, boolean belowLevel) {
    static final Above NOTHING = new Above(true, false);
  }

  private final Filter filter;
  private final TimeWindow window;
  private final boolean readsLevels;
  private final boolean judgesFields;
  private final List<Condition> conditions = new ArrayList<>();
  private final @Nullable Sieve sieve;
  private final List<RecordMatcher> patterns = new ArrayList<>();
  private FilterCounts counts = new FilterCounts();

  /** What the lines so far mean for a line that goes with them. */
  Above above = Above.NOTHING;

  /**
   * Makes a judge.
   *
   * @param lines the log lines in which the patterns may match too; null for none
   * @param judgesFields whether the query has a predicate or a program, which a text line cannot be
   *     put to
   * @throws QueryException if a predicate is wrong
   */
  RecordJudge(
      Filter filter,
      TimeWindow window,
      Sources sources,
      @Nullable RecordLines lines,
      boolean readsLevels,
      boolean judgesFields) {
    this.filter = filter;
    this.window = window;
    this.readsLevels = readsLevels;
    this.judgesFields = judgesFields;
    for (String predicate : filter.where()) {
      conditions.add(Condition.parse(predicate, sources));
    }
    this.sieve = sieveOf(filter, sources);
    for (Grep grep : filter.greps()) {
      patterns.add(new RecordMatcher(grep.regex(), lines));
    }
  }

  /** A sieve that passes every record which a filter does; null if the filter gives none. */
  static @Nullable Sieve sieveOf(Filter filter, Sources sources) {
    for (Grep grep : filter.greps()) {
      Prefilter prefilter = grep.regex().prefilter();
      if (!grep.inverted() && !filter.inLines() && prefilter.isSelective()) {
        return new Sieve(prefilter);
      }
    }
    for (String predicate : filter.where()) {
      Sieve sieve = Condition.parse(predicate, sources).sieve();
      if (sieve != null) {
        return sieve;
      }
    }
    return null;
  }

  boolean hasSieve() {
    return sieve != null;
  }

  /** The fields that the predicates name. */
  List<Field> fields() {
    return conditions.stream().flatMap(condition -> condition.fields().stream()).toList();
  }

  /** {@code observer} is shown each record that gets as far as the predicates. */
  Verdict judge(InputRecord record, Consumer<InputRecord> observer) {
    count(record);
    if (!isInRange(record)) {
      return Verdict.OUT_OF_RANGE;
    }
    if (record.isText()) {
      return judgeText(record);
    }
    counts.inRange++;
    setAbove(true, false);
    if (!hasLevel(record)) {
      return Verdict.REJECTED;
    }
    observer.accept(record);
    return meetsPredicates(record) && matchesPatterns(record) ? Verdict.CHOSEN : Verdict.REJECTED;
  }

  void count(InputRecord record) {
    if (record.isText()) {
      counts.textLines++;
    } else {
      counts.records++;
    }
  }

  private Verdict judgeText(InputRecord line) {
    Level level =
        filter.level() == null || !line.value().kind().isText() ? null : line.log().level();
    counts.inRange += filter.level() == null ? 0 : 1;
    if (level != null) {
      setAbove(true, !isHighEnough(level));
    } else if (above.belowLevel() && !line.log().isContinuation()) {
      setAbove(true, false);
    }
    if (above.belowLevel()) {
      return Verdict.REJECTED;
    }
    if (!patterns.isEmpty()) {
      return matchesPatterns(line) ? Verdict.CHOSEN : Verdict.REJECTED;
    }
    return judgesFields || (filter.level() != null && level == null)
        ? Verdict.UNJUDGED
        : Verdict.CHOSEN;
  }

  private void setAbove(boolean inRange, boolean belowLevel) {
    if (inRange != above.inRange() || belowLevel != above.belowLevel()) {
      above = new Above(inRange, belowLevel);
    }
  }

  /** Whether a line's verdict does not depend on the lines above it. */
  boolean standsAlone(InputRecord record) {
    if (!window.isAll()) {
      return window.isDated() && record.log().time() != Timestamp.NONE;
    }
    return filter.level() == null
        || !record.value().kind().isText()
        || !record.log().isContinuation();
  }

  private boolean isInRange(InputRecord record) {
    long time = window.isAll() ? Timestamp.NONE : record.log().time();
    if (time != Timestamp.NONE) {
      counts.withTime += record.isText() ? 0 : 1;
      counts.textWithTime += record.isText() ? 1 : 0;
      setAbove(window.contains(time), false);
    } else if (!window.isAll() && record.isText() && record.log().showsTime()) {
      counts.textWithOddTime++;
      setAbove(true, false);
    }
    return above.inRange();
  }

  private boolean hasLevel(InputRecord record) {
    Level level = readsLevels ? record.log().level() : null;
    return level == null || isHighEnough(level);
  }

  private boolean isHighEnough(Level level) {
    counts.withLevel++;
    return filter.level() == null || level.compareTo(filter.level()) >= 0;
  }

  private boolean meetsPredicates(InputRecord record) {
    // A pattern may also match in a name, which is not in the value.
    if (sieve != null && patterns.isEmpty() && !sieve.passes(record.value())) {
      return false;
    }
    for (Condition condition : conditions) {
      if (!condition.holds(record) && !(filter.anyDepth() && holdsInside(condition, record))) {
        return false;
      }
    }
    return true;
  }

  private static boolean holdsInside(Condition condition, InputRecord record) {
    return NestedObjects.any(
        record, object -> condition.holds(object) && !condition.holdsByDefault(object));
  }

  private boolean matchesPatterns(InputRecord record) {
    for (int i = 0; i < patterns.size(); i++) {
      RecordMatcher pattern = patterns.get(i);
      String name = record.name();
      boolean matches =
          pattern.matchesText(record.value())
              || (name != null && pattern.matches(name))
              || pattern.matchesLine(record.value());
      if (matches == filter.greps().get(i).inverted()) {
        return false;
      }
    }
    return true;
  }

  /** What it has been shown since the last call. */
  FilterCounts takeCounts() {
    FilterCounts taken = counts;
    counts = new FilterCounts();
    return taken;
  }

  /** Stops a match that is running on another thread. */
  void abort() {
    conditions.forEach(Condition::abort);
    patterns.forEach(RecordMatcher::abort);
  }
}
