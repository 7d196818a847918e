package jless.view;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.query.DocumentPaths;
import jless.query.JsonPath;
import jless.query.Step;
import jless.scan.page.Kind;
import jless.scan.page.Nesting;

/** Collapses and expands containers, and changes the mode, which changes what is visible too. */
public final class Folding {
  private static final int ALL = Nesting.MAX_DEPTH;

  private Folding() {}

  private static void add(View view, List<Fold> folds) {
    view.folds = view.folds.with(view.document, folds);
  }

  /** Collapses or expands the container that a row opens or closes, and focuses its opener. */
  static void set(View view, long row, boolean collapsed) {
    long opener = view.document.valueStart(row);
    int depth = view.document.depth(opener);
    add(
        view,
        List.of(
            new Fold(opener, DocumentPaths.of(view.document, opener), depth, depth, collapsed)));
    view.focus = Place.of(opener);
    view.top = view.standIn(view.top);
  }

  public static void toggle(View view) {
    Kind kind = view.document.kind(view.focus());
    if (kind.isOpener() || kind.isCloser()) {
      set(view, view.focus(), !view.isCollapsed(view.focus()));
    }
    Motions.rememberDepth(view);
  }

  /** Collapses or expands the focused value and its siblings, and if {@code deep} all in them. */
  public static void siblings(View view, boolean collapsed, boolean deep) {
    Document document = view.document;
    long parent = document.parent(view.focus());
    int depth = document.depth(view.focus());
    JsonPath path = parent == Document.NONE ? JsonPath.ROOT : DocumentPaths.of(document, parent);
    Scrolling.keepingScreenRow(
        view,
        () -> add(view, List.of(new Fold(parent, path, depth, deep ? ALL : depth, collapsed))));
    Motions.rememberDepth(view);
  }

  /** Expands the outermost {@code levels} levels of containers, and collapses all below them. */
  public static void toDepth(View view, int levels) {
    Fold reset = Fold.everywhere(0, ALL, false);
    restore(
        view, levels > ALL ? List.of(reset) : List.of(reset, Fold.everywhere(levels, ALL, true)));
  }

  /** Expands the containers round a row. */
  static void reveal(View view, long row) {
    List<Fold> folds = new ArrayList<>();
    List<Step> steps = DocumentPaths.of(view.document, row).steps();
    for (long at = view.document.parent(row); at != Document.NONE; at = view.document.parent(at)) {
      int depth = view.document.depth(at);
      if (view.folds.isCollapsed(at, depth)) {
        folds.add(
            new Fold(at, new JsonPath(steps.subList(0, depth + 1), true), depth, depth, false));
      }
    }
    add(view, folds);
  }

  /** The rules in force, for {@link #restore} after a reload. */
  public static List<Fold> rules(View view) {
    return view.folds.list();
  }

  public static void restore(View view, List<Fold> folds) {
    if (view.isEmpty()) {
      add(view, folds);
      return;
    }
    Scrolling.keepingScreenRow(view, () -> add(view, folds));
    Motions.rememberDepth(view);
  }

  public static void setMode(View view, Mode mode) {
    if (view.isEmpty()) {
      changeMode(view, mode);
      return;
    }
    Scrolling.keepingScreenRow(
        view,
        () -> {
          changeMode(view, mode);
          if (mode == Mode.DATA && view.document.kind(view.focus()).isCloser()) {
            view.focus = Place.of(view.outline.down(view.focus(), 1));
          }
        });
  }

  private static void changeMode(View view, Mode mode) {
    if (mode == Mode.LOG) {
      int depth = view.recordParent() == Document.NONE ? 0 : 1;
      view.otherFolds = view.mode == Mode.LOG ? view.otherFolds : view.folds;
      view.folds = new Folds().with(view.document, List.of(Fold.everywhere(depth, depth, true)));
    } else if (view.mode == Mode.LOG) {
      view.folds = view.otherFolds;
    }
    view.mode = mode;
    view.sideways.clear();
  }
}
