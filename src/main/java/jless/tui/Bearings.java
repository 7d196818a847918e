package jless.tui;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.format.Numbers;
import jless.query.sort.SortedRows;
import jless.records.Field;
import jless.view.Mode;
import jless.view.Table;
import jless.view.View;

/** Where the focus is, as notes for the status row. */
final class Bearings {
  private Bearings() {}

  /**
   * Such as "57 of 100" if {@code withIndex}, and how far down the file, or the sorted table, the
   * focus is.
   */
  static List<String> of(View view, boolean withIndex) {
    if (view.isEmpty()) {
      return List.of();
    }
    Document document = view.document();
    List<String> notes = new ArrayList<>();
    Table table = view.mode() == Mode.TABLE ? view.table() : null;
    Field column = table == null ? null : table.column();
    long item =
        table != null
            ? table.records().recordAt(document, view.focus())
            : enclosingItem(document, view.focus());
    // Under a filter, the count of those that pass takes the place of this one.
    SortedRows sorted = table == null ? null : table.sorted();
    long rank = table == null ? -1 : table.rank();
    if (table != null
        && sorted != null
        && table.records().firstFrom(document, sorted.end()) != Document.NONE) {
      notes.add("new records unsorted");
    }
    if (sorted != null && rank >= 0 && view.selection() == null) {
      notes.add(Numbers.grouped(rank + 1) + " of " + Numbers.grouped(sorted.size()));
    } else if (withIndex && item != Document.NONE && view.selection() == null) {
      long parent = document.parent(item);
      boolean open = document.childrenEnd(parent) == document.rows() && !document.table().isFinal();
      notes.add(
          Numbers.grouped(document.indexInParent(item) + 1)
              + " of "
              + Numbers.grouped(document.childCount(parent))
              + (open ? "+" : ""));
    }
    if (table != null && column != null) {
      notes.add(
          "column " + (table.columns().indexOf(column) + 1) + "/" + table.columns().shown().size());
    }

    long size = document.index().scan().store().size();
    boolean last = view.isAtEnd() && document.table().isFinal();
    long percent =
        sorted != null && rank >= 0
            ? 100 * (rank + 1) / sorted.size()
            : last
                ? 100
                : Math.min(99, 100 * document.row(view.focus()).sourceOffset() / Math.max(1, size));
    notes.add(percent + "%");
    return notes;
  }

  /** The nearest element of an array or of the input round a row; failing that, its own member. */
  private static long enclosingItem(Document document, long row) {
    long start = document.valueStart(row);
    long item = start;
    for (int steps = 0; steps < 16 && document.row(item).hasKey(); steps++) {
      item = document.parent(item);
    }
    boolean listed =
        document.depth(item) > 0 ? !document.row(item).hasKey() : document.hasManyRoots();
    return listed ? item : document.depth(start) > 0 ? start : Document.NONE;
  }
}
