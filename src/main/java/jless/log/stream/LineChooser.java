package jless.log.stream;

import java.util.List;
import jless.format.Out;
import jless.json.Spelling;
import jless.json.Value;
import jless.log.LogOptions;
import jless.log.RecordFilter;
import jless.log.RecordReshaper;
import jless.log.TextLines;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/** Puts one line after another to the {@link Criteria}. For one thread. */
final class LineChooser {
  /** What becomes of a line. */
  enum Choice {
    CHOSEN,
    /** It is shown only as context, or as text that passes through. */
    NOT_CHOSEN,
    HIDDEN
  }

  final RecordFilter filter;
  private final Criteria criteria;
  private final @Nullable RegexMatcher grep;
  private final @Nullable RecordReshaper reshaper;
  private final TextLines lines;
  private final Spelling spelling = new Spelling();
  private final Out scratch = Out.inMemory();
  private @Nullable List<Value> reshaped;

  LineChooser(LogOptions options, Criteria criteria) {
    this.criteria = criteria;
    this.filter =
        new RecordFilter(
            options.recognition(), criteria.level(), criteria.where(), criteria.window(), true);
    this.grep = criteria.grep() == null ? null : criteria.grep().matcher();
    this.reshaper = criteria.jq() == null ? null : new RecordReshaper(criteria.jq(), options);
    this.lines = new TextLines(options);
  }

  boolean isRecord(Value value) {
    return value.kind().isObject()
        && value.isWhole()
        && (criteria.maxLines() == 0 || spelling.lines(value) <= criteria.maxLines());
  }

  Choice choose(Value value, boolean isRecord) {
    RecordFilter.Verdict verdict = filter.judge(value);
    if (verdict == RecordFilter.Verdict.OUT_OF_RANGE || (!isRecord && criteria.jsonOnly())) {
      return Choice.HIDDEN;
    }
    boolean chosen =
        isRecord
            ? verdict == RecordFilter.Verdict.PASSES
            : grep != null
                || (criteria.level() == null && criteria.where().isEmpty() && reshaper == null);
    if (chosen && grep != null) {
      Out text = asWritten(value);
      int from = lines.afterLabel(text.array(), 0, text.size());
      chosen = grep.isFoundIn(text.array(), from, text.size(), isRecord) != criteria.invert();
    }
    reshaped = chosen && isRecord && reshaper != null ? reshaper.apply(value) : null;
    return chosen && (reshaped == null || !reshaped.isEmpty()) ? Choice.CHOSEN : Choice.NOT_CHOSEN;
  }

  /** What is to be shown in place of the line that has just been chosen; null to show the line. */
  @Nullable List<Value> reshaped() {
    return reshaped;
  }

  /** A line as the input has it, or as near to that as is known. It is good until the next. */
  Out asWritten(Value value) {
    return spelling.withPrefix(value).write(scratch.clear());
  }
}
