package jless.search;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import jless.document.Document;
import jless.document.Index;
import jless.document.PageReader;
import jless.document.PageTable;
import jless.document.Selection;
import jless.search.pattern.MatchFinder;
import jless.search.pattern.Regex;
import jless.search.text.CanonicalText;
import jless.search.text.SearchWindows;
import jless.search.text.SearchWindows.Cut;
import jless.search.text.TextForm;
import org.jspecify.annotations.Nullable;

/**
 * Searches one window at a time, in one form of the text. A window's matches are those that start
 * in it, are not empty, and are not in rows that a filter hides. Only {@link #abort} is
 * thread-safe.
 */
final class WindowSearcher {
  /**
   * What a window holds.
   *
   * @param carry how many bytes of its text were taken to be in a match from the window before
   * @param spill how far its last match runs into the next window
   * @param settled whether later input leaves this as it is
   */
  record Result(int count, int carry, int spill, boolean settled) {}

  /** Most matches are short, so a count first tries an overlap of only this many characters. */
  private static final int SHORT_OVERLAP = 1024;

  private final SearchWindows windows;
  private final TextForm form;
  private final @Nullable RecordLines lines;
  private final Document document;
  private final int overlap;
  private final boolean looksBehind;
  private final MatchFinder finder;
  private final RawInput raw;
  private final CanonicalText text;
  private final @Nullable RawCounter rawCounter;
  private final @Nullable LineSearcher lineSearcher;
  private int countingOverlap;
  private volatile boolean aborted;

  WindowSearcher(Index index, Regex regex, SearchWindows windows, Scope scope) {
    this.windows = windows;
    this.form = scope.form();
    this.lines = scope.lines();
    this.document = Document.inBackground(index, () -> aborted);
    this.overlap = Math.min(windows.overlap(), regex.maxLength());
    this.countingOverlap = Math.min(overlap, Math.min(SHORT_OVERLAP, windows.overlap() / 8));
    this.looksBehind = regex.hasAnchors();
    this.finder = regex.finder();
    this.raw = new RawInput(index.scan().store(), regex.prefilter());
    this.text = new CanonicalText(form, new PageReader(index.scan(), false));
    this.rawCounter = RawCounter.suits(regex) ? new RawCounter(document, regex, finder) : null;
    // A later form is tried only if neither the canonical text nor any line had a match.
    this.lineSearcher =
        lines == null || form != TextForm.CANONICAL
            ? null
            : new LineSearcher(document, regex, lines, windows);
  }

  @SuppressWarnings("ReferenceEquality")
  boolean suits(Scope scope) {
    return form == scope.form() && lines == scope.lines();
  }

  /** The text that {@link #edges} last searched. */
  CanonicalText text() {
    return text;
  }

  void abort() {
    aborted = true;
    finder.abort();
    if (lineSearcher != null) {
      lineSearcher.abort();
    }
  }

  Result count(Scope scope, int window, int carry) {
    Result inText = countInText(scope, window, carry);
    if (lineSearcher == null) {
      return inText;
    }
    int inLines = lineSearcher.search(scope.table(), window, scope.selection()).size();
    boolean settled = inText.settled() && !lineSearcher.reachedTail();
    return new Result(inText.count() + inLines, carry, inText.spill(), settled);
  }

  /** Takes the cheapest way that gives the right count. */
  private Result countInText(Scope scope, int window, int carry) {
    PageTable table = scope.table();
    Cut from = windows.cut(table, window);
    Cut to = windows.cut(table, window + 1);
    if (carry == 0 && !mayMatch(table, window)) {
      return new Result(0, 0, 0, raw.reach(table, to, overlap).page() < table.pages() - 1);
    }
    if (scope.selection() != null) {
      return resultInText(edges(table, window, carry, scope.selection()).length / 2, carry);
    }
    int count =
        carry == 0 && rawCounter != null ? rawCounter.count(table, from, to) : RawCounter.UNKNOWN;
    if (count != RawCounter.UNKNOWN) {
      return new Result(count, 0, 0, to.page() < table.pages() - 1);
    }
    start(table, window, carry, countingOverlap, false);
    count = finder.count();
    if (finder.reachedEnd() && countingOverlap < overlap && text.overlap() > countingOverlap) {
      countingOverlap = overlap;
      start(table, window, carry, overlap, false);
      count = finder.count();
    }
    return resultInText(count, carry);
  }

  private Result resultInText(int count, int carry) {
    return new Result(count, carry, Math.max(0, finder.end() - text.ownEnd()), !text.reachedTail());
  }

  private void start(PageTable table, int window, int carry, int characters, boolean trace) {
    Cut from = windows.cut(table, window);
    text.load(table, from, windows.cut(table, window + 1), looksBehind, characters, trace);
    finder.reset(text.bytes(), text.length(), text.ownStart() + carry, text.ownEnd());
  }

  /** Whether the prefilter fails to rule out that a match starts in the window. */
  boolean mayMatch(PageTable table, int window) {
    Cut reach = raw.reach(table, windows.cut(table, window + 1), overlap);
    return raw.mayMatch(table, windows.cut(table, window), reach);
  }

  /** Returns the start and the end in the {@link #text} of each match there, in order. */
  int[] edges(PageTable table, int window, int carry, @Nullable Selection selection) {
    start(table, window, carry, overlap, true);
    IntStream.Builder edges = IntStream.builder();
    while (finder.next()) {
      int start = finder.start();
      if (selection == null
          || !selection.hides(document.at(table), Math.max(0, text.position(table, start).row()))) {
        edges.add(start).add(finder.end());
      }
    }
    return edges.build().toArray();
  }

  /** Returns the window's matches in order. The list is valid until the next search. */
  List<Span> spans(Scope scope, int window, int carry) {
    PageTable table = scope.table();
    int[] edges = edges(table, window, carry, scope.selection());
    List<Span> inText =
        new AbstractList<>() {
          @Override
          public Span get(int index) {
            int start = edges[2 * index];
            int end = edges[2 * index + 1];
            return new Span(
                text.position(table, start), text.position(table, end - 1), false, start, end);
          }

          @Override
          public int size() {
            return edges.length / 2;
          }
        };
    List<Span> inLines =
        lineSearcher == null ? List.of() : lineSearcher.search(table, window, scope.selection());
    if (inLines.isEmpty()) {
      return inText;
    }
    List<Span> all = new ArrayList<>(inText);
    all.addAll(inLines);
    all.sort(Comparator.comparing(Span::first));
    return all;
  }

  /** The text of one of a window's {@link #spans}. */
  MatchText textOf(PageTable table, int window, Span span) {
    if (span.inLine()) {
      return requireNonNull(lineSearcher).textOf(table, span);
    }
    start(table, window, 0, overlap, true);
    return MatchText.of(text.bytes(), text.length(), span.start(), span.end());
  }
}
