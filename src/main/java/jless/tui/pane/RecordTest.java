package jless.tui.pane;

import jless.base.UserException;
import jless.document.Document;
import jless.json.Value;
import jless.log.LogRenderer;
import jless.log.Recognition;
import jless.log.RecordFilter;
import jless.log.formats.Level;
import jless.log.time.TimeRange;
import jless.search.RecordMatcher;
import jless.search.pattern.Regex;
import jless.view.Mode;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/**
 * Judges records, in order, by a filter's predicate or pattern, level and times. For one thread.
 */
final class RecordTest {
  private final RecordFilter filter;
  private final @Nullable RecordMatcher pattern;
  private final boolean hasPredicate;

  /** Throws a {@link UserException} if the predicate or the pattern is wrong. */
  RecordTest(String text, @Nullable Level level, TimeRange range, View view) {
    LogRenderer logs = view.display().logLines().get();
    Recognition recognition = logs.options().recognition();
    // In log mode, a predicate and a pattern see a record as it is shown.
    boolean asLog = view.mode() == Mode.LOG;
    this.pattern =
        text.startsWith("/")
            ? new RecordMatcher(Regex.typed(text.substring(1)), asLog ? logs.lines() : null)
            : null;
    this.hasPredicate = pattern == null && !text.isEmpty();
    this.filter =
        new RecordFilter(
            recognition,
            level,
            hasPredicate ? text : "",
            RecordFilter.windowOf(range, recognition),
            asLog);
  }

  boolean passes(Document document, Value record) {
    if (filter.judge(record) != RecordFilter.Verdict.PASSES
        || (hasPredicate && record.kind().isText())) {
      return false;
    }
    return pattern == null || pattern.matchesText(record) || pattern.matchesLine(document, record);
  }

  /** Has the user told if the records have lacked the levels or times that it goes by. */
  void report(boolean sawAll) {
    filter.report(filter.findings(), sawAll);
  }

  /** Stops a match that is running on another thread. */
  void abort() {
    if (pattern != null) {
      pattern.abort();
    }
    filter.abort();
  }
}
