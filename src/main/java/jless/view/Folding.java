package jless.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import jless.document.Document;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.Step;
import jless.output.table.Columns;
import jless.query.Sort;
import jless.records.Records;
import jless.scan.page.Kind;
import jless.scan.page.Nesting;
import org.jspecify.annotations.Nullable;

/** Collapses and expands containers, and changes the mode, which changes what is visible too. */
public final class Folding {
  private static final int ALL = Nesting.MAX_DEPTH;

  private Folding() {}

  private static View add(View view, List<Fold> folds) {
    Outline outline = view.outline;
    return view.with(
        outline.with(outline.folds().with(view.document(), folds), outline.otherFolds()));
  }

  /** In a diff, shows what is elided at a row. */
  static View openRun(View view, long row) {
    return withDiff(view, diff -> diff.opening(row));
  }

  private static View withDiff(View view, UnaryOperator<DiffFolds> change) {
    Folds folds = view.outline.folds();
    DiffFolds diff = folds.diff();
    return diff == null
        ? view
        : view.with(view.outline.with(folds.with(change.apply(diff)), view.outline.otherFolds()));
  }

  /** Collapses or expands the container that a row opens or closes, and focuses its opener. */
  public static View set(View view, long row, boolean collapsed) {
    long opener = view.document().valueStart(row);
    int depth = view.document().depth(opener);
    View folded =
        add(
            view,
            List.of(
                new Fold(
                    opener, DocumentPaths.of(view.document(), opener), depth, depth, collapsed)));
    return folded.at(folded.standIn(view.top()), ScreenLine.of(opener));
  }

  /** Collapses or expands the focused container, or folds a wrapped string to one line and back. */
  public static View toggle(View view) {
    if (view.outline.folds().isSummary(view.focus())) {
      return openRun(view, view.focus());
    }
    Kind kind = view.document().kind(view.focus());
    if (view.display().wrap() && (kind == Kind.STRING || kind.isText())) {
      ScreenLine start = ScreenLine.of(view.focus());
      return view.with(view.viewport.togglingWrap(view.focus())).withFocus(start).repaired();
    }
    return Motions.rememberDepth(
        kind.isOpener() || kind.isCloser()
            ? set(view, view.focus(), !view.isCollapsed(view.focus()))
            : view);
  }

  /** Collapses or expands the focused value and its siblings, and if {@code deep} all in them. */
  public static View siblings(View view, boolean collapsed, boolean deep) {
    Document document = view.document();
    long parent = document.parent(view.focus());
    int depth = document.depth(view.focus());
    return restore(
        collapsed ? view : openRun(view, view.focus()),
        List.of(
            new Fold(
                parent, DocumentPaths.of(document, parent), depth, deep ? ALL : depth, collapsed)));
  }

  /** Expands the outermost {@code levels} levels of containers, and collapses all below them. */
  public static View toDepth(View view, int levels) {
    View folded = add(withDiff(view, diff -> diff.reset(levels > ALL)), rulesForDepth(levels));
    return keepingPlace(view, folded);
  }

  /** The rules by which {@link #toDepth} folds. */
  public static List<Fold> rulesForDepth(int levels) {
    Fold reset = Fold.everywhere(0, ALL, false);
    return levels > ALL ? List.of(reset) : List.of(reset, Fold.everywhere(levels, ALL, true));
  }

  /** Expands the containers round a row. */
  static View reveal(View folded, long row) {
    View view = openRun(folded, row);
    Document document = view.document();
    List<Fold> folds = new ArrayList<>();
    List<Step> steps = DocumentPaths.of(document, row).steps();
    for (long at = document.parent(row); at != Document.NONE; at = document.parent(at)) {
      int depth = document.depth(at);
      if (view.outline.folds().isCollapsed(at, depth)) {
        folds.add(
            new Fold(at, new JsonPath(steps.subList(0, depth + 1), true), depth, depth, false));
      }
    }
    return add(view, folds);
  }

  /** The rules in force, for {@link #restore} after a reload. */
  public static List<Fold> rules(View view) {
    return view.outline.folds().list();
  }

  public static View restore(View view, List<Fold> folds) {
    return keepingPlace(view, add(view, folds));
  }

  private static View keepingPlace(View view, View folded) {
    return view.isEmpty() || !view.mode().isTree()
        ? folded
        : Motions.rememberDepth(Scrolling.keepScreenRow(view, folded));
  }

  public static View setMode(View view, Mode mode) {
    if (!mode.isTree()) {
      return view.mode().isTree() ? TableVisits.open(view) : view;
    }
    if (!view.mode().isTree()) {
      View tree = TableVisits.leave(view);
      return tree.mode() == mode ? tree : setMode(tree, mode);
    }
    return toTreeMode(view.choosingRecords(), mode);
  }

  /** Shows some records in a mode of the tree. If it is in that mode already, its folds stay. */
  public static View setModeFor(View view, Mode mode, Records records) {
    View tree = view.mode().isTree() ? view : TableVisits.leave(view);
    View chosen = tree.withViewed(tree.viewed().choosing(records));
    return chosen.mode() == mode ? chosen : toTreeMode(chosen, mode);
  }

  private static View toTreeMode(View view, Mode mode) {
    Outline old = view.outline;
    Folds treeFolds = old.treeMode() == Mode.LOG ? old.otherFolds() : old.folds();
    Outline outline =
        old.inMode(mode).with(mode == Mode.LOG ? foldsOfLog(view) : treeFolds, treeFolds);
    View changed =
        view.with(outline).with(view.viewport.shifted(view.viewport.outdent(), Map.of()));
    if (view.isEmpty()) {
      return centred(changed);
    }
    boolean vanishes = mode == Mode.DATA && view.document().kind(view.focus()).isCloser();
    View placed =
        Scrolling.keepScreenRow(
            view,
            vanishes ? changed.withFocus(ScreenLine.of(outline.down(view.focus(), 1))) : changed);
    return mode == Mode.LOG ? Scrolling.fillScreen(placed) : placed;
  }

  private static Folds foldsOfLog(View view) {
    int depth = view.viewed().inUse().depthIn(view.document());
    return new Folds().with(view.document(), List.of(Fold.everywhere(depth, depth, true)));
  }

  /** A tree with its focus on a visible line, in the middle of the screen. */
  static View centred(View view) {
    View shown = view.withFocus(view.standIn(view.focusLine()));
    return shown.isEmpty()
        ? shown
        : Scrolling.fillScreen(
            Motions.rememberDepth(Scrolling.place(shown, Scrolling.Anchor.CENTER)));
  }

  /**
   * Shows all of some other records in the same mode. A table starts afresh, with these columns and
   * this sort.
   */
  public static View withRecords(
      View view, ViewedRecords records, Columns columns, @Nullable Sort sort) {
    View all = view.filtered(null, view.focus());
    View tree =
        (all.mode().isTree() ? all : TableVisits.leave(all)).withoutTable().withViewed(records);
    if (tree.mode() == Mode.LOG) {
      tree = toTreeMode(tree, Mode.LOG);
    }
    return all.mode().isTree() ? tree : TableVisits.open(tree, records.inUse(), columns, sort);
  }

  /** Collapses or expands the focused container, or to collapse a scalar the container round it. */
  public static View fold(View view, boolean collapsed) {
    if (!collapsed && view.outline.folds().isSummary(view.focus())) {
      return openRun(view, view.focus());
    }
    Document document = view.document();
    long start = document.valueStart(view.focus());
    boolean own = document.kind(start).isOpener() && view.isCollapsed(start) != collapsed;
    long row = own ? start : collapsed ? document.parent(start) : Document.NONE;
    return row == Document.NONE ? view : Motions.focus(set(view, row, collapsed), row);
  }
}
