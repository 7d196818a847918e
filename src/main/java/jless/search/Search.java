package jless.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import jless.base.InputException;
import jless.base.Threads;
import jless.document.Document;
import jless.document.Index;
import jless.document.Row;
import jless.document.Selection;
import jless.json.JsonString;
import jless.json.Value;
import jless.search.WindowSearcher.Result;
import jless.search.pattern.Regex;
import jless.search.text.SearchWindows;
import jless.search.text.TextForm;
import jless.search.text.TextPosition;
import org.jspecify.annotations.Nullable;

/**
 * One pattern in one document. It counts the matches of every window in the background, keeping
 * only the counts, and finds a particular match by searching its window again. If the canonical
 * text has no match, it goes on to the other {@link TextForm}s. Thread-safe.
 */
public final class Search implements AutoCloseable {
  private static final long REPORT_NANOS = 100_000_000;

  /** A pattern that cannot match any of these has no more matches in one form than in another. */
  private static final String PUNCTUATION = " ,:[]{}\n";

  /** A match, and whether the way to it led round the end of the document. */
  public record Found(Match match, boolean wrapped) {}

  private final Index index;
  private final Regex regex;
  private final SearchWindows windows;

  private final Runnable onChange;
  private final MatchCounts counts = new MatchCounts();
  private final List<WindowSearcher> working = new ArrayList<>();
  private final Deque<WindowSearcher> idle = new ArrayDeque<>();
  private final Highlights highlights;
  private Scope scope;
  private int counters;
  private long nextReport;
  private boolean closed;
  private @Nullable RuntimeException failure;

  /** {@code onChange} is called, on any thread, when there is something new to show. */
  public Search(
      Document document,
      @Nullable Selection selection,
      @Nullable RecordLines lines,
      Regex regex,
      SearchWindows windows,
      Runnable onChange) {
    this.index = document.index();
    this.regex = regex;
    this.windows = windows;

    this.onChange = onChange;
    this.scope = Scope.of(document, selection, lines, TextForm.CANONICAL);
    this.highlights = new Highlights(this, windows, onChange);
    counts.resize(windows.count(scope.table()), false);
  }

  /** Takes in the document's new rows, the filter's verdicts, and a change of mode. */
  @SuppressWarnings("ReferenceEquality") // Other settings give another object.
  public synchronized void update(
      Document document, @Nullable Selection selection, @Nullable RecordLines lines) {
    TextForm form = lines == scope.lines() ? scope.form() : TextForm.CANONICAL;
    moveTo(Scope.of(document, selection, lines, form));
  }

  private void moveTo(Scope next) {
    if (!next.hasSameText(scope) || !next.hasSameRows(scope) || next.busy() != scope.busy()) {
      counts.resize(windows.count(next.table()), !next.continues(scope));
      scope = next;
      highlights.invalidate();
      startCounters();
      notifyAll();
    }
  }

  /** The work, for any thread, of finding the {@code nth} match after or before a position. */
  public Supplier<Optional<Found>> find(
      Document document, TextPosition from, @Nullable Match last, boolean forward, long nth) {
    Row row = document.row(from.row());
    int position =
        from.position() == TextPosition.ROW_END
            ? Value.at(document, from.row()).end()
            : row.position() + from.position();
    // A little behind the position, as a cut may have moved back to the start of a character.
    int behind = forward ? -JsonString.LONGEST_CHARACTER : JsonString.LONGEST_CHARACTER;
    int near = windows.of(document.table(), row.pageNumber(), Math.max(0, position + behind));
    int window = Math.min(last != null ? last.window() : near, windows.count(document.table()) - 1);
    synchronized (this) {
      counts.aim(window, forward);
      if (counts.isComplete() && counts.total() == 0) {
        moveTo(scope.in(TextForm.CANONICAL)); // Rows that arrive may match in any form.
      }
      startCounters();
    }
    return () -> {
      Optional<Found> found = new Jump(this, forward).run(window, from, nth);
      while (found.isEmpty() && tryNextForm(window, forward)) {
        found = new Jump(this, forward).run(window, from, nth);
      }
      return found;
    };
  }

  private synchronized boolean tryNextForm(int window, boolean forward) {
    int next = scope.form().ordinal() + 1;
    if (next == TextForm.values().length || regex.isBlindTo(PUNCTUATION)) {
      return false;
    }
    counts.aim(window, forward);
    moveTo(scope.in(TextForm.values()[next]));
    return true;
  }

  /** The form of the text that the matches are in. */
  public synchronized TextForm form() {
    return scope.form();
  }

  /**
   * Returns what the pattern's groups captured in a match, with tabs between them; or the whole
   * match if it has no groups. This reads the match's window again.
   */
  public String captured(Match match) {
    return inWindow(
            match.window(),
            (searcher, now, _) -> searcher.textOf(now.table(), match.window(), match.span()))
        .captured(regex);
  }

  public Highlights highlights() {
    return highlights;
  }

  /** The match's number, from 1; or 0 while that is not known. */
  public synchronized long numberOf(Match match) {
    long before = counts.before(match.window());
    return before < 0 ? 0 : before + match.index() + 1;
  }

  /** The matches counted so far. */
  public synchronized long total() {
    return counts.total();
  }

  public synchronized boolean isCounted() {
    return counts.isComplete() && !scope.busy();
  }

  /** Stops all its work. */
  @Override
  public synchronized void close() {
    closed = true;
    working.forEach(WindowSearcher::abort);
    idle.clear();
    notifyAll();
  }

  /** Waits for a window's count; -1 if the document ends before that window. */
  synchronized int awaitCount(int window) {
    while (true) {
      if (closed || failure != null) {
        throw failure != null ? failure : new CancellationException();
      }
      boolean exists = window < windows.count(scope.table());
      if (exists ? window < countable() && counts.knows(window) : !scope.busy()) {
        return exists ? counts.count(window) : -1;
      }
      Threads.await(this, 0);
    }
  }

  /** Waits for the document to be loaded, and returns its last window. */
  synchronized int awaitLastWindow() {
    while (scope.busy() && !closed) {
      Threads.await(this, 0);
    }
    int last = windows.count(scope.table()) - 1;
    counts.aim(last, false);
    return last;
  }

  /** Work on one window, with a searcher that no other thread is using. */
  interface WindowWork<T extends @Nullable Object> {
    T run(WindowSearcher searcher, Scope scope, int carry);
  }

  <T extends @Nullable Object> T inWindow(int window, WindowWork<T> job) {
    WindowSearcher searcher;
    Scope now;
    int carry;
    synchronized (this) {
      if (closed) {
        throw new CancellationException();
      }
      idle.removeIf(each -> !each.suits(scope));
      searcher = idle.poll();
      now = scope;
      carry = counts.carry(window);
    }
    searcher = enlist(searcher != null ? searcher : new WindowSearcher(index, regex, windows, now));
    try {
      return job.run(searcher, now, carry);
    } catch (OutOfMemoryError _) {
      throw new InputException("there is not enough memory to search this input");
    } finally {
      synchronized (this) {
        working.remove(searcher);
        idle.push(searcher);
      }
    }
  }

  /** Makes sure that closing the search stops a searcher that was made outside the lock. */
  private synchronized WindowSearcher enlist(WindowSearcher searcher) {
    working.add(searcher);
    if (closed) {
      searcher.abort();
    }
    return searcher;
  }

  /**
   * How many windows may be counted now. The last two would soon have to be counted again while
   * rows are arriving, and all of them while a filter is running.
   */
  private int countable() {
    int count = windows.count(scope.table());
    return scope.isFiltering() ? 0 : scope.busy() ? Math.max(0, count - 2) : count;
  }

  private void startCounters() {
    for (; counters < Threads.WORKERS && !closed && !counts.isComplete(); counters++) {
      Threads.start("count", this::count);
    }
  }

  private void count() {
    try {
      for (int window = nextWindow(); window >= 0; window = nextWindow()) {
        int taken = window;
        inWindow(
            window,
            (searcher, now, carry) -> record(taken, now, searcher.count(now, taken, carry)));
      }
    } catch (RuntimeException e) {
      synchronized (this) {
        failure = e;
        notifyAll();
      }
    }
    onChange.run();
  }

  private synchronized int nextWindow() {
    int window = closed ? -1 : counts.take(countable());
    counters -= window < 0 ? 1 : 0;
    return window;
  }

  private synchronized Result record(int window, Scope counted, Result result) {
    boolean current =
        counted.hasSameText(scope) && (result.settled() || counted.hasSameRows(scope));
    counts.put(window, current ? result : null);
    notifyAll();
    if (result.count() > 0 && System.nanoTime() - nextReport >= 0) {
      nextReport = System.nanoTime() + REPORT_NANOS;
      onChange.run();
    }
    return result;
  }
}
