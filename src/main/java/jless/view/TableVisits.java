package jless.view;

import java.util.ArrayList;
import java.util.List;
import jless.document.Document;
import jless.output.table.Columns;
import jless.query.Sort;
import jless.records.Records;
import org.jspecify.annotations.Nullable;

/** Goes from a tree to a table, and back. */
public final class TableVisits {
  /** The first columns come from this many records at the start, and those at the focus. */
  private static final int SAMPLE = 200;

  private static final int SAMPLE_BYTES = 1 << 20;

  private TableVisits() {}

  /** Shows a tree's records, in the table that was last open if it was of the same. */
  static View open(View tree) {
    Table last = tree.table();
    boolean atLastCell =
        last != null
            && last.visit().treeFocus() == tree.focus()
            && hasItsCursor(tree, last)
            && (tree.selection() == null || last.records().equals(tree.records()));
    Records records = last != null && atLastCell ? last.records() : tree.records();
    if (last == null || !last.records().equals(records)) {
      return open(tree, records, Columns.NONE, null);
    }
    View shown = inTableMode(tree, records);
    return visiting(
        atLastCell
            ? TableMotions.settle(shown, last)
            : TableMotions.focusOn(shown, last, tree.focus()),
        tree);
  }

  private static boolean hasItsCursor(View view, Table table) {
    long position = table.cursor().record();
    if (position == RecordOrder.NONE) {
      return false;
    }
    long row = TableMotions.order(view, table).rowAt(position);
    return row < view.document().rows() && !view.isFilteredOut(row);
  }

  /** Shows some records of a tree with these columns, and any others that a sample of them has. */
  public static View open(View tree, Records records, Columns columns, @Nullable Sort sort) {
    View shown = inTableMode(tree, records);
    Table table = Table.of(records, columns, sort);
    RecordOrder order = TableMotions.order(shown, table);
    List<Long> sample = new ArrayList<>();
    for (long at = order.first();
        at != RecordOrder.NONE && sample.size() < SAMPLE;
        at = order.next(at)) {
      if (!sample.isEmpty()
          && tree.document().bytesBetween(sample.getFirst(), at) >= SAMPLE_BYTES) {
        break;
      }
      sample.add(order.rowAt(at));
    }
    Columns surveyed = new TableLayout(shown, table).survey(sample);
    Table opened = table.with(surveyed).at(RecordOrder.NONE, surveyed.firstOfRecord());
    return visiting(TableMotions.focusOn(shown, opened, tree.focus()), tree);
  }

  private static View inTableMode(View tree, Records records) {
    View chosen = tree.withViewed(tree.viewed().choosing(records));
    return chosen.with(chosen.outline.inMode(Mode.TABLE));
  }

  private static View visiting(View table, View tree) {
    return table.with(
        TableMotions.tableOf(table).with(new Table.Visit(tree.position, table.focus(), false)));
  }

  /**
   * Goes back to the mode that the table was opened from: to the same place, unless the focus has
   * moved.
   */
  public static View leave(View view) {
    Table.Visit visit = TableMotions.tableOf(view).visit();
    boolean unmoved =
        visit.tableFocus() == view.focus()
            && visit.treeFocus() != Document.NONE
            && !view.isFilteredOut(visit.treeFocus());
    View tree =
        unmoved
            ? inTreeMode(view).with(visit.tree()).repaired()
            : toCell(view, view.treeMode() != Mode.LOG);
    return tree.with(
        TableMotions.tableOf(view).with(new Table.Visit(tree.position, view.focus(), false)));
  }

  /** Shows the focused cell unfolded in the tree, until {@link #closeCell}. */
  public static View openCell(View view) {
    View tree = toCell(view, true);
    return tree.with(
        TableMotions.tableOf(view).with(new Table.Visit(tree.position, view.focus(), true)));
  }

  /** Goes back to the table that a cell was opened from, at that cell. */
  public static View closeCell(View tree) {
    Table table = TableMotions.tableOf(tree);
    View shown = inTableMode(tree, table.records());
    return visiting(
        hasItsCursor(tree, table)
            ? TableMotions.settle(shown, table)
            : TableMotions.focusOn(shown, table, tree.focus()),
        tree);
  }

  private static View toCell(View view, boolean reveal) {
    View tree = Folding.centred(inTreeMode(view));
    return view.isEmpty() ? tree : Scrolling.fillScreen(Motions.toRow(tree, view.focus(), reveal));
  }

  private static View inTreeMode(View view) {
    return view.with(view.outline.inMode(view.treeMode()));
  }
}
