package jless.view;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.document.Row;
import jless.document.Selection;
import jless.format.Line;
import jless.output.diff.Marks;
import jless.records.Records;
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

  /** The same view of a merged tree, which has these marks. */
  public View withMarks(Marks marks) {
    return with(
        outline.with(
            outline.folds().with(new DiffFolds(marks)),
            outline.otherFolds().with(new DiffFolds(marks))));
  }

  /** Null unless it shows a diff. */
  public @Nullable Marks marks() {
    DiffFolds diff = outline.folds().diff();
    return diff == null ? null : diff.marks();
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
    return mode().behaviour().isCollapsed(this, row);
  }

  /** The table on the screen; null in any other mode. */
  public @Nullable Table shownTable() {
    return mode().isTree() ? null : table;
  }

  /** The mode, or for a table the one that it was opened from. */
  public Mode treeMode() {
    return outline.treeMode();
  }

  /** Whether it is showing, as a tree, a cell that was opened from a table. */
  public boolean isInCell() {
    return mode().isTree() && table != null && table.visit().cellIsOpen();
  }

  /** The same view, which must show a tree, with no table to go back to. */
  public View withoutTable() {
    return new View(outline, viewport, position, cache, null);
  }

  /**
   * The records that a table, a log, a count or a filter is of. In a tree they follow the focus
   * from list to list, until they are named or something depends on them.
   */
  public Records records() {
    boolean fixed = viewed().named() || selection() != null || mode().showsRecords() || isInCell();
    return fixed || isEmpty() ? viewed().inUse() : viewed().near(document(), focus());
  }

  /**
   * The same view with its present {@link #records} chosen, so that they stay once something
   * depends on them.
   */
  public View choosingRecords() {
    return withViewed(viewed().choosing(records()));
  }

  /**
   * The row of the value that is at a position in the focused log line; {@link Document#NONE} if
   * none is.
   */
  public long rowInLogLine(int linePosition) {
    Row row = document().row(focus());
    RowText text = painter().text(row);
    int origin = text == null || text.styled() == null ? -1 : text.styled().originOf(linePosition);
    return origin < 0 ? Document.NONE : row.rowAt(origin).number();
  }

  public boolean isFilteredOut(long row) {
    return outline.isFilteredOut(row);
  }

  public boolean isAtEnd() {
    return isEmpty() || mode().behaviour().isAtEnd(this);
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
    return mode().behaviour().refreshed(with(outline.refreshed()), rowsBefore);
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
    return mode().behaviour().filtered(this, next, near);
  }

  private View filled() {
    return Scrolling.fillScreen(this);
  }

  /** Puts the focus and the top on visible lines, and the focus on the screen. */
  View repaired() {
    return mode().behaviour().repaired(this);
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
    return mode().behaviour().paint(this, highlighter);
  }

  /** Whether its filter has yet to judge some of the records. */
  public boolean isFiltering() {
    Selection selection = selection();
    return selection != null && selection.busy();
  }
}
