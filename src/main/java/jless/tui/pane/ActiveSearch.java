package jless.tui.pane;

import java.util.Optional;
import java.util.function.Supplier;
import jless.document.Document;
import jless.document.Row;
import jless.format.Role;
import jless.json.SearchWindows;
import jless.json.TextPosition;
import jless.search.Match;
import jless.search.Search;
import jless.search.pattern.Regex;
import jless.view.Highlighter;
import jless.view.Motions;
import jless.view.Sideways;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** A search in one pane: the match that it is at, and the way from there to the next. */
public final class ActiveSearch implements Highlighter, AutoCloseable {
  private final Document document;
  private final Regex regex;
  private final Search search;

  /** The match that it is at, until the focus is moved some other way. */
  private @Nullable Match current;

  private long focusAtMatch;
  private boolean wasHidden;
  private boolean wrapped;

  public ActiveSearch(View view, Regex regex, Runnable wake) {
    this.document = view.document();
    this.regex = regex;
    this.search = new Search(document, view.selection(), regex, SearchWindows.DEFAULT, wake);
  }

  public boolean isFor(Regex other) {
    return regex.equals(other);
  }

  void update(View view) {
    search.update(document, view.selection());
  }

  /** To be called after a command, which may have moved the focus. */
  void noteMove(View view) {
    current = view.focus() == focusAtMatch ? current : null;
  }

  /** The work, for a job, of finding the {@code nth} match from the focus in a direction. */
  public Supplier<Optional<Search.Found>> find(View view, boolean forward, long nth) {
    long focus = view.focus();
    boolean collapsed = view.isCollapsed(focus);
    Match last = wasHidden && collapsed ? null : current;
    if (last == null) {
      long end =
          collapsed && forward
              ? Math.min(document.awaitChildrenEnd(focus), document.rows() - 1)
              : focus;
      return search.find(
          document,
          forward ? TextPosition.endOf(end) : TextPosition.startOf(focus),
          null,
          forward,
          nth);
    }
    // The match was in a container that has been opened since, so the user has yet to see it.
    long steps = nth - (wasHidden && forward ? 1 : 0);
    return steps == 0
        ? () -> Optional.of(new Search.Found(last, false))
        : search.find(document, last.first(), last, forward, steps);
  }

  /** The view with a match in sight. */
  public static View reveal(View view, Match match) {
    TextPosition first = match.first();
    int last = match.last().row() == first.row() ? match.last().position() : Integer.MAX_VALUE;
    return Sideways.reveal(
        Motions.toRow(view, first.row(), false), first.row(), first.position(), last);
  }

  /** Notes that the view has gone to a match. */
  public void arrived(View view, Search.Found found) {
    current = found.match();
    wrapped = found.wrapped();
    focusAtMatch = view.focus();
    wasHidden = current.first().row() != focusAtMatch && view.isCollapsed(focusAtMatch);
  }

  public boolean isCounting() {
    return !search.isCounted();
  }

  /** Such as {@code W [3/17]}; null if it is not at a match. */
  public @Nullable String counter() {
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
  public @Nullable Role at(Row row, int position) {
    boolean covered = search.highlights().covers(document.table(), row.pageNumber(), position);
    return current != null && current.covers(row.number(), position - row.position())
        ? Role.CURRENT_MATCH
        : covered ? Role.MATCH : null;
  }

  @Override
  public void close() {
    search.close();
  }
}
