package jless.tui.pane;

import java.util.HashMap;
import java.util.Map;
import jless.document.Document;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.query.Filter;
import jless.view.Folding;
import jless.view.Mode;
import jless.view.Scrolling;
import jless.view.Table;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** The places in a pane that the user may come back to: marks, jumps, and where the focus was. */
public final class Places {
  private final JumpList jumps = new JumpList();
  private final Map<String, JsonPath> marks = new HashMap<>();

  // Where the focus was last seen, for a reload, by which time the old bytes may be gone.
  private JsonPath focusPath = JsonPath.ROOT;
  private int focusHeight;
  private @Nullable RecordsMark tabled;

  /** What the last reload looked for, until the user acts. A half-written file may lack it. */
  private @Nullable Bookmark kept;

  /** Marks by letter. They are paths, so that they outlast a reload. */
  public Map<String, JsonPath> marks() {
    return marks;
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

  void note(View view) {
    Table table = view.table();
    if (table != null && view.mode() == Mode.TABLE) {
      tabled = RecordsMark.unlessOwn(view, table.records());
    }
    if (!view.isEmpty()) {
      focusPath = DocumentPaths.of(view.document(), view.focus());
      focusHeight = Scrolling.focusHeight(view);
    }
  }

  Bookmark bookmark(View view, Filter filter, @Nullable RecordsMark filtered, boolean following) {
    if (kept != null) {
      return kept;
    }
    Table table = view.mode() == Mode.TABLE ? view.table() : null;
    return new Bookmark(
        focusPath,
        focusHeight,
        Folding.rules(view),
        view.mode(),
        marks,
        filter,
        filtered,
        following,
        table,
        tabled);
  }

  /** Has the pane's bookmark be this one from now on, or with null the user's present place. */
  public void keep(@Nullable Bookmark bookmark) {
    kept = bookmark;
  }
}
