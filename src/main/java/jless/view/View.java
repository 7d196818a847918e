package jless.view;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.document.Selection;
import jless.format.Line;
import jless.json.RowComment;
import org.jspecify.annotations.Nullable;

/**
 * One document on a screen. It is immutable, so a command that cannot finish has changed nothing.
 * Its focus is always a visible row, if there is any. Its document ties it to one thread.
 */
public final class View {
  final Outline outline;
  final Viewport viewport;
  final Position position;
  final LayoutCache cache;
  private final @Nullable Table table;

  private View(
      Outline outline,
      Viewport viewport,
      Position position,
      LayoutCache cache,
      @Nullable Table table) {
    this.table = table;
    this.outline = outline;
    this.viewport = viewport;
    this.position = position;
    this.cache = cache;
  }

  public static View of(Document document, Display display, ViewedRecords records) {
    return new View(
            new Outline(
                document, Mode.DATA, Mode.DATA, new Folds(), new Folds(), null, records, false),
            new Viewport(display, 80, 22, 0, Map.of(), Set.of()),
            new Position(ScreenLine.NOWHERE, ScreenLine.NOWHERE, 0, 0),
            new LayoutCache(),
            null)
        .repaired();
  }

  public Document document() {
    return outline.document();
  }

  public Mode mode() {
    return outline.mode();
  }

  public Display display() {
    return viewport.display();
  }

  /** The focused row; {@link Document#NONE} if nothing is visible. */
  public long focus() {
    return position.focus().row();
  }

  public boolean isEmpty() {
    return focus() == Document.NONE;
  }

  public int width() {
    return viewport.width();
  }

  public int height() {
    return viewport.height();
  }

  /** The table that is shown, or that was last; null if there has been none. */
  public @Nullable Table table() {
    return table;
  }

  /**
   * Whether the row is a container whose children are out of sight, as they are in a table's cell.
   */
  public boolean isCollapsed(long row) {
    if (mode() == Mode.TABLE) {
      return document().kind(row).isOpener()
          && requireNonNull(table).records().recordAt(document(), row) != row;
    }
    return outline.isCollapsed(document().row(row));
  }

  public boolean isFilteredOut(long row) {
    return outline.isFilteredOut(row);
  }

  public boolean isAtEnd() {
    return isEmpty()
        || (mode() == Mode.TABLE
            ? TableMotions.isAtEnd(this)
            : outline.next(focus()) == Document.NONE);
  }

  public @Nullable Selection selection() {
    return outline.selection();
  }

  public ViewedRecords viewed() {
    return outline.viewed();
  }

  /** The same view with other records, or with other ways of understanding them. */
  public View withViewed(ViewedRecords other) {
    return new View(outline.with(other), viewport, position, new LayoutCache(), table);
  }

  ScreenLine top() {
    return position.top();
  }

  ScreenLine focusLine() {
    return position.focus();
  }

  Lines lines() {
    return new Lines(this);
  }

  RowPainter painter() {
    return switch (mode()) {
      case DATA, TABLE -> new DataPainter(this);
      case LINE -> new LinePainter(this);
      case LOG -> new LogPainter(this);
    };
  }

  View with(Outline other) {
    return new View(other, viewport, position, cache, table);
  }

  View with(Viewport other) {
    return new View(outline, other, position, cache, table);
  }

  View with(Position other) {
    return new View(outline, viewport, other, cache, table);
  }

  View with(Table other) {
    return new View(outline, viewport, position, cache, other);
  }

  View at(ScreenLine top, ScreenLine focus) {
    return with(new Position(top, focus, position.siblingDepth(), position.jumpLength()));
  }

  View withFocus(ScreenLine focus) {
    return at(top(), focus);
  }

  View withTop(ScreenLine top) {
    return at(top, focusLine());
  }

  /**
   * Applies what the user asked for.
   *
   * @throws NotIndexedYet if that reaches the last known row while more are on their way
   */
  public View afterCommand(UnaryOperator<View> command) {
    View result = command.apply(with(outline.on(document(), true)));
    return result.with(result.outline.on(document(), false));
  }

  /** The same view of another {@link Document#copy} of its document, for another thread. */
  public View on(Document copy) {
    return new View(outline.on(copy, false), viewport, position, new LayoutCache(), table);
  }

  /** Takes in the rows that its document has gained, or lost. */
  public View refreshed(long rowsBefore) {
    cache.trim(true);
    View view = with(outline.refreshed());
    if (mode() == Mode.TABLE) {
      return view.repaired();
    }
    // The first row may have comments above it, which the screen must start with.
    if (isEmpty()) {
      return view.repaired();
    }
    boolean unsure =
        Math.max(focus(), rowsBefore - 1) >= document().rows()
            || document().kind(focus()).isCloser()
            || display().wrap()
            || RowComment.occurIn(document());
    return unsure ? view.onVisibleLines() : view;
  }

  public View resized(int width, int height) {
    return width == width() && height == height()
        ? this
        : with(viewport.with(display(), width, height)).repaired().filled();
  }

  public View withDisplay(Display next) {
    View view =
        new View(
            outline, viewport.with(next, width(), height()), position, new LayoutCache(), table);
    boolean rewrapped = next.wrap() != display().wrap() || next.comments() != display().comments();
    if (rewrapped && !isEmpty()) {
      ScreenLine focus = ScreenLine.of(focus());
      view = view.at(view.lines().up(focus, Scrolling.screenRow(this)), focus);
    }
    return rewrapped
            || next.scrolloff() != display().scrolloff()
            || next.wrap()
            || next.sticky() != display().sticky()
        ? view.repaired().filled()
        : view;
  }

  /** Shows only the selected rows, or with null all of them, and focuses the one nearest a row. */
  public View filtered(@Nullable Selection next, long near) {
    if (mode() == Mode.TABLE) {
      return TableMotions.repaired(with(outline.with(next)), near);
    }
    Selection before = selection();
    boolean grows =
        before != null && next != null && (before.passed() == 0) == (next.passed() == 0);
    View view =
        with(outline.with(next))
            .withFocus(near == focus() ? focusLine() : ScreenLine.of(near))
            .onVisibleLines();
    return view.isEmpty() || (grows && Scrolling.isFocusOnScreen(view))
        ? view.filled()
        : Scrolling.keepFocusInView(view).filled();
  }

  private View filled() {
    return isEmpty() || mode() == Mode.TABLE ? this : Scrolling.fillScreen(this);
  }

  /** Puts the focus and the top on visible lines, and the focus on the screen. */
  View repaired() {
    if (mode() == Mode.TABLE) {
      return TableMotions.repaired(this, focus());
    }
    View view = onVisibleLines();
    return view.isEmpty() ? view : Scrolling.keepFocusInView(view);
  }

  private View onVisibleLines() {
    ScreenLine focus = standIn(focusLine());
    ScreenLine top = standIn(top());
    return at(focus.isBefore(top) ? focus : top, focus);
  }

  /** The line if it is visible, or else the one that stands for it. */
  ScreenLine standIn(ScreenLine line) {
    long rows = document().rows();
    long row = rows == 0 ? Document.NONE : outline.standIn(Math.clamp(line.row(), 0, rows - 1));
    return row == Document.NONE
        ? ScreenLine.NOWHERE
        : lines().lineAt(row, row == line.row() ? line.offset() : 0);
  }

  /** The lines of the screen, from the top, as many as there are. */
  public List<Line> paint(Highlighter highlighter) {
    cache.trim(false);
    if (mode() == Mode.TABLE) {
      return new TablePainter(this, requireNonNull(table)).paint(highlighter);
    }
    RowPainter painter = painter();
    List<Line> painted = new ArrayList<>();
    long distance =
        isEmpty() || !display().relativeNumbers()
            ? 0
            : -outline.distance(top().row(), focus(), Long.MAX_VALUE);
    for (ScreenLine line = top(); line.row() != Document.NONE && painted.size() < height(); ) {
      painted.add(painter.paint(line, Math.abs(distance), highlighter));
      ScreenLine next = painted.size() < height() ? lines().next(line) : line;
      distance += next.row() == line.row() ? 0 : 1;
      line = next;
    }
    List<Long> sticky = Scrolling.stickyRows(this);
    for (int i = 0; i < sticky.size(); i++) {
      painted.set(
          i,
          painter.paint(
              ScreenLine.of(sticky.get(i)),
              display().relativeNumbers()
                  ? outline.distance(sticky.get(i), focus(), Long.MAX_VALUE)
                  : 0,
              highlighter));
    }
    return painted;
  }
}
