package jless.tui;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import jless.document.Document;
import jless.format.Role;
import jless.search.Match;
import jless.search.Search;
import jless.search.TextPosition;
import jless.search.Windows;
import jless.search.pattern.Regex;
import jless.view.Marks;
import jless.view.Motions;
import jless.view.Sideways;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** A search in one pane: the match it is at, and the way from there to the next. */
final class ActiveSearch implements Marks, AutoCloseable {
  private final Pane pane;
  private final View view;
  private final Regex regex;
  private final Search search;

  /** The match it is at, until the focus is moved some other way. */
  private @Nullable Match current;

  private long focusAtMatch;
  private boolean wasHidden;
  private boolean wrapped;

  ActiveSearch(Pane pane, Regex regex, Runnable wake) {
    this.pane = pane;
    this.view = pane.view;
    this.regex = regex;
    this.search = new Search(view.document(), view.selection(), regex, Windows.DEFAULT, wake);
  }

  boolean isFor(Query query) {
    return regex.equals(query.regex());
  }

  void update() {
    search.update(view.document(), view.selection());
  }

  /** To be called after a command, which may have moved the focus. */
  void noteMove() {
    current = view.focus() == focusAtMatch ? current : null;
  }

  /** Starts the jump to the {@code nth} match in a direction. */
  Wait jump(Session session, Query query, boolean forward, long nth) {
    Document document = view.document();
    long focus = view.focus();
    boolean collapsed = view.isCollapsed(focus);
    long steps = nth;
    Match last = wasHidden && collapsed ? null : current;
    TextPosition from;
    if (last == null) {
      long end =
          collapsed && forward
              ? Math.min(document.awaitChildrenEnd(focus), document.rows() - 1)
              : focus;
      from = forward ? TextPosition.endOf(end) : TextPosition.startOf(focus);
    } else {
      from = last.first();
      // The match was in a container that has been opened since, so the user has yet to see it.
      steps -= wasHidden && forward ? 1 : 0;
    }
    CompletableFuture<Optional<Search.Found>> found =
        last != null && steps == 0
            ? CompletableFuture.completedFuture(Optional.of(new Search.Found(last, false)))
            : search.find(document, from, last, forward, steps);
    return new Wait(
        "Searching",
        found::isDone,
        () ->
            Session.resultOf(found)
                .ifPresentOrElse(
                    this::arrive,
                    () -> {
                      current = null;
                      session.message =
                          new Session.Message("Pattern not found: " + query.text(), Role.NOTICE);
                    }),
        pane::clearSearch,
        true);
  }

  private void arrive(Search.Found found) {
    TextPosition first = found.match().first();
    TextPosition last = found.match().last();
    pane.jump(() -> Motions.toRow(view, first.row(), false));
    current = found.match();
    wrapped = found.wrapped();
    focusAtMatch = view.focus();
    wasHidden = first.row() != focusAtMatch && view.isCollapsed(focusAtMatch);
    Sideways.reveal(
        view,
        first.row(),
        first.position(),
        last.row() == first.row() ? last.position() : Integer.MAX_VALUE);
  }

  boolean isCounting() {
    return !search.isCounted();
  }

  /** Such as {@code W [3/17]}; null if it is not at a match. */
  @Nullable String counter() {
    if (current == null) {
      return null;
    }
    boolean counted = search.isCounted();
    long number = search.numberOf(current);
    return (wrapped ? "W [" : "[")
        + (number > 0 ? Long.toString(number) : "?")
        + "/"
        + search.total()
        + (counted ? "]" : "+]");
  }

  @Override
  public @Nullable Role at(long row, int pageNumber, int rowStart, int position) {
    boolean covered = search.highlights().covers(view.document().table(), pageNumber, position);
    return current != null && current.covers(row, position - rowStart)
        ? Role.CURRENT_MATCH
        : covered ? Role.MATCH : null;
  }

  @Override
  public void close() {
    search.close();
  }
}
