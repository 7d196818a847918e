package jless.search;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.document.PageTable;
import jless.document.Row;
import jless.document.Selection;
import jless.format.Out;
import jless.json.Value;
import jless.records.Records;
import jless.records.ShownRecords;
import jless.search.pattern.MatchFinder;
import jless.search.pattern.Regex;
import jless.search.text.SearchWindows;
import jless.search.text.SearchWindows.Cut;
import jless.search.text.TextPosition;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records of a window whose log line has a match while their canonical text has none.
 * Each such record counts as one match, at its first row. Only {@link #abort} is thread-safe.
 */
final class LineSearcher {
  private final Document document;
  private final Records records;
  private final SearchWindows windows;
  private final RecordMatcher matcher;
  private final MatchFinder finder;
  private final RawInput raw;
  private boolean reachedTail;

  LineSearcher(Document document, Regex regex, RecordLines lines, SearchWindows windows) {
    this.document = document;
    this.records = lines.records();
    this.windows = windows;
    this.matcher = new RecordMatcher(regex, lines);
    this.finder = regex.finder();
    this.raw = new RawInput(document.index().scan().store(), lines.prefilter(regex));
  }

  /** Returns the first match in each such line, in order. */
  List<Span> search(PageTable table, int window, @Nullable Selection selection) {
    Cut from = windows.cut(table, window);
    Cut to = windows.cut(table, window + 1);
    long firstRow = table.firstRow(from.page());
    long endRow = table.firstRow(to.position() > 0 ? to.page() + 1 : to.page());
    document.at(table);
    int endPage = firstRow == endRow ? to.page() : pageAfterRecordAt(endRow - 1);
    reachedTail = Math.max(endPage, to.page()) >= table.pages() - 1;
    List<Span> spans = new ArrayList<>();
    boolean inLongPage = from.position() > 0 || to.position() > 0;
    if (firstRow == endRow || !(inLongPage || raw.mayMatch(table, from, new Cut(endPage, 0)))) {
      return spans;
    }
    new ShownRecords(records, selection)
        .forEach(
            document,
            firstRow,
            endRow,
            record -> {
              long row = record.row();
              if ((!inLongPage || windowOf(table, row) == window) && matchesOnlyInLine(record)) {
                spans.add(spanAt(row));
              }
              return true;
            });
    return spans;
  }

  /** Whether the last search took in the document's last page, which may yet change. */
  boolean reachedTail() {
    return reachedTail;
  }

  /** The text of a match that {@link #search} found. */
  MatchText textOf(PageTable table, Span span) {
    var _ = matcher.matchesLine(Value.at(document.at(table), span.first().row()));
    Out line = matcher.line();
    return MatchText.of(line.array(), line.size(), span.start(), span.end());
  }

  void abort() {
    matcher.abort();
    finder.abort();
  }

  /**
   * The page after the one in which the record round a row ends, if it is short enough for a line.
   */
  private int pageAfterRecordAt(long row) {
    long record = records.recordAt(document, row);
    long last = record == Document.NONE ? row : document.valueEnd(record);
    if (last == Document.NONE) {
      last = document.rows() - 1;
    }
    boolean tooLong = record != Document.NONE && !RecordLines.fitsInLine(document, record, last);
    return document.table().pageOfRow(tooLong ? row : last) + 1;
  }

  private int windowOf(PageTable table, long number) {
    Row row = document.row(number);
    return windows.of(table, row.pageNumber(), row.position());
  }

  private boolean matchesOnlyInLine(Value record) {
    if (!matcher.matchesLine(record)) {
      return false;
    }
    Out line = matcher.line();
    finder.reset(line.array(), line.size(), 0, line.size());
    return finder.next() && !matcher.matchesCanonical(record);
  }

  private Span spanAt(long row) {
    TextPosition opener = TextPosition.startOf(row);
    return new Span(opener, opener, true, finder.start(), finder.end());
  }
}
