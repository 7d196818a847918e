package jless.tui.pane;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import jless.document.Document;
import jless.document.Row;
import jless.format.Role;
import jless.json.Text;
import jless.query.sort.SortedRows;
import jless.records.ShownRecords;
import jless.search.Match;
import jless.search.RecordLines;
import jless.search.Search;
import jless.search.Span;
import jless.search.pattern.MatchFinder;
import jless.search.pattern.Regex;
import jless.search.text.SearchWindows;
import jless.search.text.TextPosition;
import jless.view.CommentLines;
import jless.view.Display;
import jless.view.Highlighter;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.Sideways;
import jless.view.Table;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** A search in one pane: the match that it is at, and the way from there to the next. */
public final class ActiveSearch implements Highlighter, AutoCloseable {
  /**
   * A log line is searched for highlights this many bytes beyond the part that is on the screen.
   */
  private static final int LINE_MARGIN = 256;

  private final Document document;
  private final Regex regex;
  private final Search search;

  /** The match that it is at, until the focus is moved some other way. */
  private @Nullable Match current;

  private long focusAtMatch;
  private boolean wasHidden;
  private boolean wrapped;
  private @Nullable SortedSearch sorted;

  /**
   * Whether it goes through a sorted table, where the number of a match in the input means nothing.
   */
  private boolean inOtherOrder;

  private volatile boolean closed;

  // The log lines that are searched, and the settings that they were made for.
  private @Nullable RecordLines lines;
  private @Nullable Display linesDisplay;

  /** Finds the matches in the log lines on the screen. */
  private @Nullable MatchFinder lineFinder;

  public ActiveSearch(View view, Regex regex, Runnable wake) {
    this.document = view.document();
    this.regex = regex;
    this.search =
        new Search(document, view.selection(), linesOf(view), regex, SearchWindows.DEFAULT, wake);
  }

  public boolean isFor(Regex other) {
    return regex.equals(other);
  }

  public void update(View view) {
    search.update(document, view.selection(), linesOf(view));
  }

  @SuppressWarnings("ReferenceEquality") // Any change of the settings makes a new display.
  private @Nullable RecordLines linesOf(View view) {
    Display wanted = view.mode() == Mode.LOG ? view.display() : null;
    if (wanted != linesDisplay) {
      linesDisplay = wanted;
      lines =
          wanted == null
              ? null
              : wanted.log().renderer().get().lines(view.viewed().inUse(), view.viewed().sources());
      current = null; // The matches are about to be numbered afresh.
    }
    return lines;
  }

  /** To be called after a command, which may have moved the focus. */
  void noteMove(View view) {
    if (view.focus() != focusAtMatch) {
      current = null;
    }
  }

  /** The work, for a job, of finding the {@code nth} match from the focus in a direction. */
  public Supplier<Optional<Search.Found>> find(View view, boolean forward, long nth) {
    Table table = view.shownTable();
    SortedRows order = table == null ? null : table.sorted();
    inOtherOrder = table != null && order != null && table.rank() >= 0;
    if (table == null || order == null || !inOtherOrder) {
      return findInInput(view, forward, nth);
    }
    if (sorted == null || !sorted.isFor(order)) {
      sorted =
          new SortedSearch(
              search, regex, new ShownRecords(table.records(), view.selection()), order);
    }
    SortedSearch inOrder = sorted;
    Supplier<Optional<Search.Found>> nearest = findInInput(view, forward, 1);
    Document own = document.copy(() -> closed);
    // A match in some other form of the text is not told by its record, and is taken as it comes.
    return () ->
        nearest.get().map(next -> inOrder.find(own, table.rank(), next, forward, nth).orElse(next));
  }

  private Supplier<Optional<Search.Found>> findInInput(View view, boolean forward, long nth) {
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
        : search.find(document, last.span().first(), last, forward, steps);
  }

  /** The view with a match in sight. */
  public static View reveal(View view, Match match) {
    Span span = match.span();
    TextPosition first = span.first();
    if (span.inLine()) {
      return Sideways.revealInLogLine(
          Motions.toRow(view, first.row(), false), span.start(), span.end());
    }
    View atComment = CommentLines.reveal(view, first.row(), first.position());
    if (atComment != null) {
      return atComment;
    }
    int last = span.last().row() == first.row() ? span.last().position() : Integer.MAX_VALUE;
    // The folds of a diff are not of the user's making, so a match opens them.
    return Sideways.reveal(
        Motions.toRow(view, first.row(), view.marks() != null),
        first.row(),
        first.position(),
        last);
  }

  /** Notes that the view has gone to a match. */
  public void arrived(View view, Search.Found found) {
    current = found.match();
    wrapped = found.wrapped();
    focusAtMatch = view.focus();
    wasHidden = current.span().first().row() != focusAtMatch && view.isCollapsed(focusAtMatch);
  }

  /** The work, for a job, of getting the text of the match that it is at; null if it is at none. */
  public @Nullable Supplier<String> captured() {
    Match match = current;
    return match == null ? null : () -> search.captured(match);
  }

  /** The row of the value that has the present match; {@link Document#NONE} if it is at none. */
  public long matchedRow(View view) {
    if (current == null) {
      return Document.NONE;
    }
    Span span = current.span();
    if (!span.inLine()) {
      return span.last().row();
    }
    // A match may start in a field's name, which is not the record's own text.
    long row = Document.NONE;
    for (int position = span.end() - 1;
        position >= span.start() && row == Document.NONE;
        position--) {
      row = view.rowInLogLine(position);
    }
    return row;
  }

  /** Says in which form of the text the matches are; empty for the canonical one. */
  public String formNote() {
    return switch (search.form()) {
      case CANONICAL -> "";
      case DATA -> "matched as data mode shows it";
      case MINIFIED -> "matched as minified JSON";
    };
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
    if (inOtherOrder) {
      return (wrapped ? "W [" : "[") + search.total() + (counted ? "" : "+") + " in all]";
    }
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
    return current != null && current.span().covers(row.number(), position - row.position())
        ? Role.CURRENT_MATCH
        : covered ? Role.MATCH : null;
  }

  @Override
  public IntFunction<@Nullable Role> inLogLine(Row row, Text line, int from, int to) {
    if (lineFinder == null) {
      lineFinder = regex.finder();
    }
    int start = line.characterStart(Math.max(0, from - LINE_MARGIN));
    lineFinder.reset(line.bytes(), Math.min(line.to(), to + LINE_MARGIN), start, to);
    BitSet covered = new BitSet();
    while (lineFinder.next()) {
      covered.set(lineFinder.start() - start, lineFinder.end() - start);
    }
    Span here =
        current != null && current.span().inLine() && current.span().first().row() == row.number()
            ? current.span()
            : null;
    return position ->
        here != null && position >= here.start() && position < here.end()
            ? Role.CURRENT_MATCH
            : covered.get(position - start) ? Role.MATCH : null;
  }

  @Override
  public void close() {
    closed = true;
    search.close();
  }
}
