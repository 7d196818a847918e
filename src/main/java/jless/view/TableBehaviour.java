package jless.view;

import java.util.List;
import jless.document.Selection;
import jless.format.Line;
import org.jspecify.annotations.Nullable;

/** The behaviour of table mode. */
final class TableBehaviour implements ModeBehaviour {
  static final TableBehaviour INSTANCE = new TableBehaviour();

  private TableBehaviour() {}

  @Override
  public List<Line> paint(View view, Highlighter highlighter) {
    return new TablePainter(view, TableMotions.tableOf(view)).paint(highlighter);
  }

  @Override
  public boolean isCollapsed(View view, long row) {
    return view.document().kind(row).isOpener()
        && TableMotions.tableOf(view).records().recordAt(view.document(), row) != row;
  }

  @Override
  public boolean isAtEnd(View view) {
    return TableMotions.isAtEnd(view);
  }

  @Override
  public View repaired(View view) {
    return TableMotions.repaired(view, view.focus());
  }

  @Override
  public View refreshed(View view, long rowsBefore) {
    return repaired(view);
  }

  @Override
  public View filtered(View view, @Nullable Selection selection, long near) {
    return TableMotions.repaired(view.with(view.outline.with(selection)), near);
  }

  @Override
  public View first(View view) {
    return TableMotions.down(view, -Long.MAX_VALUE);
  }

  @Override
  public View last(View view) {
    return TableMotions.down(view, Long.MAX_VALUE);
  }

  @Override
  public View toRow(View view, long row, boolean reveal) {
    return TableMotions.toRow(view, row);
  }

  @Override
  public View click(View view, int screenRow, int x) {
    return TableMotions.click(view, screenRow, x);
  }
}
