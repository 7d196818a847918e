package jless.tui;

import jless.document.Document;
import jless.document.Selection;
import jless.format.Numbers;
import jless.output.diff.DiffRun;
import jless.output.diff.Mark;
import jless.output.diff.Marks;
import jless.query.sort.SortedRows;
import jless.records.Field;
import jless.records.Records;
import jless.tui.pane.FilterJob;
import jless.tui.pane.Pane;
import jless.view.Table;
import jless.view.View;

/** Where the focus is, as notes for the status row. */
public final class Bearings {
  private Bearings() {}

  /** The records' path, such as {@code items[]}; empty if they are the top-level values. */
  public static String nameOf(Records records, Document document) {
    String path = records.areTopLevel() ? "" : records.path(document).typed();
    if (path.equals(".[]")) {
      return "";
    }
    return path.startsWith(".") ? path.substring(1) : path;
  }

  /**
   * The focused record's place among those that are shown, as in "3 of 57". Under a filter the
   * number of them all follows, as in "3 of 57 of 100". It is empty if there is nothing to count.
   */
  static String position(Pane pane) {
    View view = pane.view();
    Document document = view.document();
    Records records = view.records();
    long record = view.isEmpty() ? Document.NONE : records.recordAt(document, view.focus());
    Selection selection = view.selection();
    FilterJob filter = pane.query().job();
    Table table = view.shownTable();
    long rank = table == null ? -1 : table.rank();
    if (selection != null && filter != null) {
      String more = selection.busy() ? "+" : "";
      String shown = Numbers.grouped(selection.passed()) + more;
      boolean narrows = !pane.query().filter().isNone() || selection.passed() < selection.judged();
      String all = narrows ? " of " + Numbers.grouped(selection.judged()) + more : "";
      if (record == Document.NONE) {
        return shown + all + (narrows ? " pass" : " records");
      }
      return Numbers.grouped((rank >= 0 ? rank : filter.rankOf(view, record)) + 1)
          + " of "
          + shown
          + all;
    }
    long parent = records.parent(document);
    if (parent == Document.NONE && !(records.areTopLevel() && document.hasManyRoots())) {
      return "";
    }
    long count = document.childCount(parent);
    String more =
        document.childrenEnd(parent) == document.rows() && !document.table().isFinal() ? "+" : "";
    if (record == Document.NONE || document.parent(record) != parent) {
      return parent == Document.NONE
          ? ""
          : Numbers.counted(count, "record").replaceFirst(" ", more + " ");
    }
    return Numbers.grouped((rank >= 0 ? rank : document.indexInParent(record)) + 1)
        + " of "
        + Numbers.grouped(count)
        + more;
  }

  /** Such as "change 2 of 7", or where the focus is at none, "7 changes". */
  static String change(View view, DiffRun diff) {
    boolean isDone = diff.isDone(); // Asked first, so that the count is then the last.
    Marks marks = diff.marks();
    long count = marks.changes();
    if (count == 0) {
      return isDone && diff.store().failure() == null ? "no changes" : "";
    }
    String all = Numbers.grouped(count) + (isDone ? "" : "+");
    Mark mark = view.isEmpty() ? null : marks.at(view.focus());
    long row =
        mark == null
            ? Document.NONE
            : mark.type() == Mark.Type.OLD || mark.type() == Mark.Type.SHORT_OLD
                ? mark.end()
                : mark.row();
    long number = marks.changesUpTo(row);
    return number > 0 && marks.rowOfChange(number) == row
        ? "change " + Numbers.grouped(number) + " of " + all
        : all + (count == 1 ? " change" : " changes");
  }

  /** Whether a sorted table has records at its end that came too late for the sort. */
  static boolean hasUnsortedRecords(View view) {
    Table table = view.shownTable();
    SortedRows sorted = table == null ? null : table.sorted();
    return table != null
        && sorted != null
        && table.records().firstFrom(view.document(), sorted.end()) != Document.NONE;
  }

  /** Such as "column 2/9"; empty outside a table. */
  static String column(View view) {
    Table table = view.isEmpty() ? null : view.shownTable();
    Field column = table == null ? null : table.column();
    return table == null || column == null
        ? ""
        : "column " + (table.columns().indexOf(column) + 1) + "/" + table.columns().shown().size();
  }

  /** How far down the file, or the sorted table, the focus is. */
  static String percent(View view) {
    if (view.isEmpty()) {
      return "";
    }
    Document document = view.document();
    Table table = view.shownTable();
    SortedRows sorted = table == null ? null : table.sorted();
    if (table != null && sorted != null && table.rank() >= 0) {
      return 100 * (table.rank() + 1) / sorted.size() + "%";
    }
    if (view.isAtEnd() && document.table().isFinal()) {
      return "100%";
    }
    long size = document.index().scan().store().size();
    return Math.min(99, 100 * document.row(view.focus()).sourceOffset() / Math.max(1, size)) + "%";
  }
}
