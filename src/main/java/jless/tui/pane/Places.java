package jless.tui.pane;

import java.util.HashMap;
import java.util.Map;
import jless.document.Document;
import jless.document.Selection;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.output.table.Columns;
import jless.query.Query;
import jless.records.Records;
import jless.view.Folding;
import jless.view.Scrolling;
import jless.view.Table;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/**
 * What the user may come back to in a pane: marks, jumps, earlier queries, and where the focus was.
 */
public final class Places {
  private final UndoHistory history = new UndoHistory();
  private final JumpList jumps = new JumpList();
  private final Map<String, JsonPath> marks = new HashMap<>();

  // Where the focus was last seen, for a reload, by which time the old bytes may be gone.
  private JsonPath focusPath = JsonPath.ROOT;
  private int focusHeight;
  private long focusRow = Document.NONE;

  /** What the last reload looked for, until the user acts. A half-written file may lack it. */
  private @Nullable Bookmark kept;

  /** Marks by letter. They are paths, so that they outlast a reload. */
  public Map<String, JsonPath> marks() {
    return marks;
  }

  public UndoHistory history() {
    return history;
  }

  public JumpList jumps() {
    return jumps;
  }

  /** Adds a row that the focus has just left to the jump list. */
  public void jumpedFrom(long row, View now) {
    if (row != now.focus() && row != Document.NONE) {
      jumps.add(row);
    }
  }

  /** Takes in where the focus is. Under a filter that nothing passes, it keeps the place before. */
  void note(View view) {
    if (!view.isEmpty() && !hidesAll(view)) {
      focusRow = view.focus();
      focusPath = DocumentPaths.of(view.document(), focusRow);
      focusHeight = view.mode().isTree() ? Scrolling.focusHeight(view) : view.height() / 2;
    }
  }

  private static boolean hidesAll(View view) {
    Selection selection = view.selection();
    return selection != null && selection.passed() == 0;
  }

  /** If a filter hides all of a view's records, the view without it and at the place before. */
  View beforeEmptyFilter(View view) {
    if (!hidesAll(view) || focusRow == Document.NONE) {
      return view;
    }
    View all = view.filtered(null, focusRow);
    return all.isEmpty() || !all.mode().isTree()
        ? all
        : Scrolling.fillScreen(Scrolling.placeAt(all, focusHeight));
  }

  Bookmark bookmark(View view, Query query, @Nullable Following following) {
    if (kept != null) {
      return kept;
    }
    Table table = view.table();
    boolean holdsRecords = view.selection() != null || view.mode().showsRecords();
    Records chosen = holdsRecords ? view.viewed().chosen() : null;
    return new Bookmark(
        new Bookmark.Place(
            focusPath,
            focusHeight,
            Folding.rules(view),
            marks,
            following != null,
            following != null && following.isAtEnd()),
        new Bookmark.Showing(
            view.mode(),
            view.treeMode(),
            query,
            chosen == null ? null : RecordsMark.of(view.document(), chosen),
            table == null ? Columns.NONE : table.columns()));
  }

  /** Has the pane's bookmark be this one from now on, or with null the user's present place. */
  public void keep(@Nullable Bookmark bookmark) {
    kept = bookmark;
  }
}
