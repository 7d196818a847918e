package jless.tui.pane;

import jless.base.UserException;
import jless.format.Out;
import jless.json.JsonString;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.log.Level;
import jless.log.LogRenderer;
import jless.query.Condition;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import jless.view.Mode;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** Judges records by a filter's predicate or pattern, and by its level. For one thread. */
final class RecordTest {
  private final @Nullable Condition condition;
  private final @Nullable RegexMatcher pattern;
  private final @Nullable Level level;
  private final LogRenderer logs;

  /** Whether a predicate sees a record as log mode shows it. */
  private final boolean unwraps;

  private final Out line = Out.inMemory();
  private final Out shownLine = Out.inMemory();

  /** Throws a {@link UserException} if the predicate or the pattern is wrong. */
  RecordTest(String text, @Nullable Level level, View view) {
    this.pattern = text.startsWith("/") ? Regex.typed(text.substring(1)).matcher() : null;
    this.condition = pattern != null || text.isEmpty() ? null : Condition.parse(text);
    this.level = level;
    this.logs = view.display().logLines().get();
    this.unwraps = view.mode() == Mode.LOG;
  }

  boolean passes(Value record) {
    if ((condition != null
            && (record.kind().isText()
                || !condition.holds(unwraps ? logs.unwrapped(record) : record)))
        || logs.isBelow(record, level)) {
      return false;
    }
    if (pattern == null) {
      return true;
    }
    line.clear();
    new JsonWriter(
            record.hasPrefix() ? record.label().write(line).write(' ') : line, Layout.ONE_LINE)
        .write(record);
    JsonString.writeShown(shownLine.clear(), line.array(), 0, line.size());
    return pattern.isFoundIn(shownLine.array(), 0, shownLine.size(), false);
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
