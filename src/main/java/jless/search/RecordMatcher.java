package jless.search;

import java.util.function.BiConsumer;
import jless.document.Document;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Spelling;
import jless.json.Text;
import jless.json.Value;
import jless.scan.page.Kind;
import jless.search.pattern.Prefilter;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/**
 * Tests a pattern on one record at a time, in bounded memory however large the record is. Only
 * {@link #abort} is thread-safe.
 */
public final class RecordMatcher {
  private final RegexMatcher matcher;
  private final Prefilter prefilter;
  private final Spelling spelling = new Spelling();
  private final Out toMatcher;
  private final Out line = new Out(null, true, false);
  private final @Nullable BiConsumer<Value, Out> lineWriter;

  /** Without {@code lines}, no record has a line. */
  public RecordMatcher(Regex regex, @Nullable RecordLines lines) {
    this.matcher = regex.matcher();
    this.prefilter = regex.prefilter();
    this.toMatcher = new Out(matcher, false, false);
    this.lineWriter = lines == null ? null : lines.newWriter();
  }

  /** Whether the pattern matches in the record's canonical text, its prefix included. */
  boolean matchesCanonical(Value record) {
    return mayMatch(record) && matchesLaidOut(record, Layout.ONE_LINE);
  }

  /** Whether it matches in that, or in the record as the input has it. */
  public boolean matchesText(Value record) {
    if (!mayMatch(record)) {
      return false;
    }
    if (record.kind().isText() && !record.token().isInMemory()) {
      return matchesLaidOut(record, Layout.ONE_LINE);
    }
    if (record.kind().isText() || record.endsWithin(Spelling.LONGEST)) {
      Text written = spelling.withPrefix(record);
      if (matcher.isFoundIn(
          written.bytes(), written.from(), written.to(), !record.kind().isText())) {
        return true;
      }
    } else if (matchesLaidOut(record, Layout.MINIFIED)) {
      return true;
    }
    return matchesLaidOut(record, Layout.ONE_LINE);
  }

  public boolean matches(String text) {
    return matcher.isFoundIn(text);
  }

  private boolean mayMatch(Value record) {
    int end = record.token().isInMemory() ? record.verbatimEnd() : -1;
    return end < 0
        || record.kind().isText()
        || prefilter.mayMatch(record.bytes(), record.label().from(), end);
  }

  private boolean matchesLaidOut(Value record, Layout layout) {
    matcher.begin();
    if (record.hasPrefix()) {
      record.label().write(toMatcher).write(Layout.afterKey(0));
    }
    new JsonWriter(toMatcher, layout).showingEscapes().write(record);
    toMatcher.flush();
    return matcher.finish();
  }

  /** Whether the record is shown as a line in log mode, and the pattern matches in that. */
  public boolean matchesLine(Value record) {
    if (lineWriter == null
        || record.kind() != Kind.OBJECT
        || !record.endsWithin(RecordLines.LONGEST_RECORD_BYTES)
        || record.lastRow() == Document.NONE) {
      return false;
    }
    lineWriter.accept(record, line.clear());
    return matcher.isFoundIn(line.array(), 0, line.size(), false);
  }

  /** The line that {@link #matchesLine} last tested. */
  Out line() {
    return line;
  }

  /** Stops a test that is running on another thread, and all later ones. */
  public void abort() {
    matcher.abort();
  }
}
