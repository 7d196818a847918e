package jless.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.document.Selection;
import jless.format.Line;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** One document on a screen. Its focus is always a visible row, if there is any. */
public final class View {
  final Document document;
  final Outline outline;
  final Lines lines = new Lines(this);
  final Wrapping wrapping = new Wrapping(this);
  final RowPainter rows = new RowPainter(this);

  /** For each row that is scrolled sideways, the offset in its body at which the view starts. */
  final Map<Long, Integer> sideways = new HashMap<>();

  Display display;
  Mode mode = Mode.DATA;
  Folds folds = new Folds();

  /** Log mode has folds of its own. These are the ones that are not in force just now. */
  Folds otherFolds = new Folds();

  @Nullable Selection selection;
  Place top = Place.NOWHERE;
  Place focus = Place.NOWHERE;

  /** The depth that J and K keep to. */
  int siblingDepth;

  /** How far Ctrl-d and Ctrl-u go; 0 for half a screen. */
  long jumpLength;

  /** How many levels of indentation are taken away. */
  int outdent;

  int width = 80;
  int height = 22;

  // While a filter runs, the focus keeps to the nearest row that passes, unless the user moves it.
  private Place focusBeforeFilter = Place.NOWHERE;
  private Place standingIn = Place.NOWHERE;

  /** Whether the present change may wait for rows that are on their way. */
  private boolean patient;

  public View(Document document, Display display) {
    this.document = document;
    this.outline = new Outline(this, document);
    this.display = display;
    repair();
  }

  public Document document() {
    return document;
  }

  public Mode mode() {
    return mode;
  }

  /** The focused row; {@link Document#NONE} if nothing is visible. */
  public long focus() {
    return focus.row();
  }

  public boolean isEmpty() {
    return focus.row() == Document.NONE;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public boolean isCollapsed(long row) {
    return outline.isCollapsed(document.row(row));
  }

  public boolean isFilteredOut(long row) {
    return outline.isFilteredOut(row);
  }

  public boolean isAtEnd() {
    return isEmpty() || outline.next(focus.row()) == Document.NONE;
  }

  public @Nullable Selection selection() {
    return selection;
  }

  /** The opener whose children are a log's records; {@link Document#NONE} for the top level. */
  public long recordParent() {
    boolean array =
        document.rows() > 1 && document.kind(0) == Kind.ARRAY && document.kind(1) == Kind.OBJECT;
    return array && document.child(Document.NONE, 1) == Document.NONE ? 0 : Document.NONE;
  }

  /**
   * Makes a change whole or not at all.
   *
   * @throws NotIndexedYet if it needs rows that are on their way
   */
  public void attempt(Runnable change) {
    Place oldTop = top;
    Place oldFocus = focus;
    Folds oldFolds = folds;
    Folds oldOtherFolds = otherFolds;
    Mode oldMode = mode;
    int oldDepth = siblingDepth;
    patient = true;
    try {
      change.run();
    } catch (NotIndexedYet e) {
      top = oldTop;
      focus = oldFocus;
      folds = oldFolds;
      otherFolds = oldOtherFolds;
      mode = oldMode;
      siblingDepth = oldDepth;
      throw e;
    } finally {
      patient = false;
    }
  }

  /** To be called on reaching the last visible row that is known. */
  void reachedEnd() {
    if (patient && (document.isBusy() || (selection != null && selection.busy()))) {
      throw new NotIndexedYet();
    }
  }

  /** Takes in newly scanned rows; returns whether there were any. */
  public boolean refresh() {
    long before = document.rows();
    if (!document.refresh()) {
      return false;
    }
    folds = folds.refreshed(document);
    otherFolds = otherFolds.refreshed(document);
    rows.forget();
    if (isEmpty()
        || Math.max(focus.row(), before - 1) >= document.rows()
        || document.kind(focus.row()).isCloser()
        || display.wrap()) {
      repairWithoutScrolling();
    }
    return true;
  }

  public void resize(int columns, int lineCount) {
    if (columns != width || lineCount != height) {
      width = columns;
      height = lineCount;
      repair();
    }
  }

  public void setDisplay(Display next) {
    int screenRow = isEmpty() ? 0 : Scrolling.screenRow(this);
    boolean rewrapped = next.wrap() != display.wrap();
    boolean moves = rewrapped || next.scrolloff() != display.scrolloff() || next.wrap();
    display = next;
    rows.forgetRenderer();
    wrapping.forget();
    if (rewrapped && !isEmpty()) {
      focus = Place.of(focus.row());
      top = lines.up(focus, screenRow);
    }
    if (moves) {
      repair();
    }
  }

  /** Shows only some children of a container, or with null all of them. */
  public void select(@Nullable Selection next) {
    boolean grows =
        selection != null && next != null && selection.shown().isEmpty() == next.shown().isEmpty();
    boolean undisturbed = selection != null && selection.busy() && focus.isAt(standingIn);
    focusBeforeFilter = undisturbed ? focusBeforeFilter : focus;
    focus = focusBeforeFilter;
    selection = next;
    repairWithoutScrolling();
    standingIn = focus;
    if (!isEmpty() && (!grows || !Scrolling.isFocusOnScreen(this))) {
      Scrolling.keepFocusInView(this);
    }
  }

  /** Puts the focus and the top on visible lines, and the focus on the screen. */
  void repair() {
    repairWithoutScrolling();
    if (!isEmpty()) {
      Scrolling.keepFocusInView(this);
    }
  }

  private void repairWithoutScrolling() {
    focus = standIn(focus);
    top = standIn(top);
    top = focus.isBefore(top) ? focus : top;
  }

  Place standIn(Place place) {
    long row =
        document.rows() == 0
            ? Document.NONE
            : outline.standIn(Math.clamp(place.row(), 0, document.rows() - 1));
    return row == Document.NONE
        ? Place.NOWHERE
        : wrapping.lineAt(row, row == place.row() ? place.offset() : 0);
  }

  /** The lines of the screen, from the top, as many as there are. */
  public List<Line> paint(Marks marks) {
    List<Line> painted = new ArrayList<>();
    long distance =
        isEmpty() || !display.relativeNumbers()
            ? 0
            : -outline.distance(top.row(), focus.row(), Long.MAX_VALUE);
    for (Place place = top; place.row() != Document.NONE && painted.size() < height; ) {
      painted.add(rows.paint(place, Math.abs(distance), marks));
      Place next = painted.size() < height ? lines.next(place) : place;
      distance += next.row() == place.row() ? 0 : 1;
      place = next;
    }
    return painted;
  }
}
