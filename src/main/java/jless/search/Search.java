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
import jless.document.PageTable;
import jless.document.Row;
import jless.document.Selection;
import jless.json.JsonString;
import jless.json.SearchWindows;
import jless.json.TextPosition;
import jless.json.Value;
import jless.search.WindowSearcher.Result;
import jless.search.pattern.Regex;
import org.jspecify.annotations.Nullable;

/**
 * One pattern in one document. It counts the matches of every window in the background, keeping
 * only the counts, and finds a particular match by searching its window again. Thread-safe.
 */
@SuppressWarnings("ReferenceEquality") // Tables and selections are told apart by identity.
public final class Search implements AutoCloseable {
  private static final long REPORT_NANOS = 100_000_000;

  /** A match, and whether the way to it led round the end of the document. */
  public record Found(Match match, boolean wrapped) {}

  /** What is being searched at one moment. */
  record Scope(PageTable table, @Nullable Selection selection, boolean busy) {}

  private final Index index;
  private final Regex regex;
  private final SearchWindows windows;
  private final List<Needle> needles;
  private final Runnable onChange;
  private final MatchCounts counts = new MatchCounts();
  private final List<WindowSearcher> searchers = new ArrayList<>();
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
      Regex regex,
      SearchWindows windows,
      Runnable onChange) {
    this.index = document.index();
    this.regex = regex;
    this.windows = windows;
    this.needles = Needle.of(regex.term());
    this.onChange = onChange;
    this.scope = scopeOf(document, selection);
    this.highlights = new Highlights(this, windows, onChange);
    counts.resize(windows.count(scope.table()), false);
  }

  private static Scope scopeOf(Document document, @Nullable Selection selection) {
    return new Scope(
        document.table(), selection, document.isBusy() || (selection != null && selection.busy()));
  }

  /** Takes in the document's new rows, and the filter's. */
  public synchronized void update(Document document, @Nullable Selection selection) {
    Scope next = scopeOf(document, selection);
    boolean changed = next.table() != scope.table() || selection != scope.selection();
    if (changed || next.busy() != scope.busy()) {
      // A filter that only takes in appended records leaves the earlier windows as they were.
      Selection old = scope.selection();
      boolean refiltered =
          selection != old && (selection == null || old == null || old.busy() || selection.busy());
      scope = next;
      counts.resize(windows.count(next.table()), refiltered);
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
      startCounters();
    }
    return () -> new Jump(this, forward).run(window, from, nth);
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

  /** Stops all its work, even a match that would never end. */
  @Override
  public synchronized void close() {
    closed = true;
    searchers.forEach(WindowSearcher::abort);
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

  /** Work on one window with a searcher of its own. */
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
      if (idle.isEmpty()) {
        searchers.add(new WindowSearcher(index, regex, needles, windows));
        idle.push(searchers.getLast());
      }
      searcher = idle.pop();
      now = scope;
      carry = counts.carry(window);
    }
    try {
      return job.run(searcher, now, carry);
    } catch (OutOfMemoryError | StackOverflowError _) {
      throw new InputException("the pattern needs too much memory on this input");
    } finally {
      synchronized (this) {
        idle.push(searcher);
      }
    }
  }

  /**
   * While rows pour in, the last windows are not worth counting yet; nor any while a filter runs.
   */
  private int countable() {
    Selection selection = scope.selection();
    int count = windows.count(scope.table());
    return selection != null && selection.busy()
        ? 0
        : scope.busy() ? Math.max(0, count - 2) : count;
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
            (searcher, now, carry) ->
                record(
                    taken,
                    now,
                    searcher.search(now.table(), taken, carry, now.selection(), (_, _) -> true)));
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
        counted.selection() == scope.selection()
            && (result.settled() || counted.table() == scope.table());
    counts.put(window, current ? result : null);
    notifyAll();
    if (result.count() > 0 && System.nanoTime() - nextReport >= 0) {
      nextReport = System.nanoTime() + REPORT_NANOS;
      onChange.run();
    }
    return result;
  }
}
