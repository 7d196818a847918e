package jless.tui.pane;

import jless.base.UserException;
import jless.document.Document;
import jless.json.Value;
import jless.log.LogRenderer;
import jless.log.formats.Level;
import jless.query.Condition;
import jless.search.RecordMatcher;
import jless.search.pattern.Regex;
import jless.view.Mode;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** Judges records by a filter's predicate or pattern, and by its level. For one thread. */
final class RecordTest {
  private final @Nullable Condition condition;
  private final @Nullable RecordMatcher pattern;
  private final @Nullable Level level;
  private final LogRenderer logs;

  /** Whether a predicate sees a record as log mode shows it. */
  private final boolean unwraps;

  /** Throws a {@link UserException} if the predicate or the pattern is wrong. */
  RecordTest(String text, @Nullable Level level, View view) {
    this.logs = view.display().logLines().get();
    this.unwraps = view.mode() == Mode.LOG;
    this.pattern =
        text.startsWith("/")
            ? new RecordMatcher(Regex.typed(text.substring(1)), unwraps ? logs.lines() : null)
            : null;
    this.condition = pattern != null || text.isEmpty() ? null : Condition.parse(text);
    this.level = level;
  }

  boolean passes(Document document, Value record) {
    if ((condition != null
            && (record.kind().isText()
                || !condition.holds(unwraps ? logs.unwrapped(record) : record)))
        || logs.isBelow(record, level)) {
      return false;
    }
    return pattern == null || pattern.matchesText(record) || pattern.matchesLine(document, record);
  }

  /** Stops a match that is running on another thread. */
  void abort() {
    if (pattern != null) {
      pattern.abort();
    }
    if (condition != null) {
      condition.abort();
    }
  }
}
