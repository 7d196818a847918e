package jless.tui.commands;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import jless.base.Threads;
import jless.document.NotIndexedYet;
import jless.search.Search;
import jless.search.pattern.PatternException;
import jless.search.pattern.Regex;
import jless.tui.PromptPreview;
import jless.tui.jobs.Job;
import jless.tui.pane.ActiveSearch;
import jless.view.Highlighter;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** Shows the match that Enter would go to while a pattern is typed. Jobs do all the slow work. */
final class IncrementalSearch implements PromptPreview {
  /** Keys that come closer together than this, as in a paste, start only one search. */
  private static final long PAUSE_MILLIS = 30;

  /** If moving the view to the match takes longer than this, that is left until Enter. */
  private static final long MOTION_NANOS = 30_000_000;

  /** A search for a pattern, and the job that looks for its match. */
  record Attempt(String text, Regex regex, ActiveSearch search, Job<Optional<Search.Found>> job) {}

  private final Runnable wake;
  private final boolean forward;
  private final long nth;
  private String text = "";
  private @Nullable Job<Regex> compiling;
  private @Nullable Attempt attempt;
  private boolean awaitingMatch;

  /**
   * The match on the screen. It stays there until the next is known, so the view does not flicker.
   */
  private Search.@Nullable Found shown;

  IncrementalSearch(Runnable wake, boolean forward, long nth) {
    this.wake = wake;
    this.forward = forward;
    this.nth = nth;
  }

  @Override
  public View refresh(String line, View view) {
    if (!line.equals(text)) {
      retype(line);
    }
    try {
      if (compiling != null && compiling.isDone()) {
        Job<Regex> compiled = compiling;
        compiling = null;
        start(compiled.result(), view);
      }
      return attempt == null ? view : show(attempt, view);
    } catch (PatternException _) {
      return refresh(line, view); // A pattern is often wrong half-way, so the last good one stays.
    } catch (NotIndexedYet | CancellationException _) {
      return view;
    }
  }

  private void retype(String line) {
    text = line;
    stopCompiling();
    if (line.isEmpty()) {
      stopSearching();
      shown = null;
      return;
    }
    compiling =
        Job.start(
            wake,
            self -> {
              Threads.sleep(PAUSE_MILLIS);
              if (self.isCancelled()) {
                throw new CancellationException();
              }
              return Regex.typed(line);
            });
  }

  private void start(Regex regex, View view) {
    stopSearching();
    if (!view.isEmpty()) {
      // Nothing runs until a match is asked for, so nothing is left behind if that throws.
      ActiveSearch search = new ActiveSearch(view, regex, wake);
      Supplier<Optional<Search.Found>> work = search.find(view, forward, nth);
      attempt = new Attempt(text, regex, search, Job.start(wake, _ -> work.get()));
      awaitingMatch = true;
    }
  }

  private View show(Attempt current, View view) {
    current.search().update(view);
    if (awaitingMatch && current.job().isDone()) {
      awaitingMatch = false;
      shown = current.job().result().orElse(null);
    }
    Search.Found found = shown;
    if (found == null) {
      return view;
    }
    View moved =
        view.document().within(MOTION_NANOS, () -> ActiveSearch.reveal(view, found.match()));
    if (!awaitingMatch) {
      current.search().arrived(moved, found);
    }
    return moved;
  }

  @Override
  public Highlighter highlighter() {
    return attempt == null ? Highlighter.NONE : attempt.search();
  }

  @Override
  public boolean isBusy() {
    return compiling != null || awaitingMatch;
  }

  /**
   * Hands over the search for a line that has been entered; null if it has not started that one.
   */
  @Nullable Attempt take(String line) {
    Attempt taken = attempt != null && attempt.text().equals(line) ? attempt : null;
    if (taken != null) {
      attempt = null;
    }
    return taken;
  }

  private void stopCompiling() {
    if (compiling != null) {
      compiling.cancel();
      compiling = null;
    }
  }

  private void stopSearching() {
    if (attempt != null) {
      attempt.search().close();
      attempt = null;
    }
    awaitingMatch = false;
  }

  @Override
  public void close() {
    stopCompiling();
    stopSearching();
  }
}
