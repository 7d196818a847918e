package jless.view;

import jless.document.Row;
import jless.format.Line;
import jless.format.Style;

/** Paints line mode, which is pretty-printed JSON. */
final class LinePainter extends RowPainter {
  LinePainter(View view) {
    super(view);
  }

  @Override
  void addLead(Row row, Line line, Highlighter highlighter) {
    addLabel(row, addMarker(row, line, "▶ ", "  ").pad(indentation(row), Style.PLAIN), highlighter);
  }

  @Override
  boolean hasPreview(Row opener) {
    return view.outline.isCollapsed(opener);
  }

  @Override
  boolean isJson() {
    return true;
  }
}
