package jless.view;

import jless.document.Row;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;

/** Paints data mode: a tree with previews, and with indexes before elements. */
sealed class DataPainter extends RowPainter permits LogPainter {
  DataPainter(View view) {
    super(view);
  }

  @Override
  void addLead(Row row, Line line, Highlighter highlighter) {
    boolean expanded = view.outline.isExpanded(row);
    line.pad(indentation(row), Style.PLAIN);
    addMarker(
        row, line, expanded ? "▼ " : "▶ ", expanded ? "▽ " : row.kind().isOpener() ? "▷ " : "  ");
    addLabel(row, line, highlighter);
    if (!row.hasLabel() && row.depth() > 0) {
      long index =
          view.cache.indexes.computeIfAbsent(
              row.number(), diff == null ? view.document()::indexInParent : diff::indexOf);
      line.add("[" + index + "]", style(isFocused(row) ? Role.FOCUS : Role.INDEX))
          .add(": ", style(Role.PUNCTUATION));
    }
  }

  @Override
  boolean hasPreview(Row opener) {
    return true;
  }

  @Override
  boolean isJson() {
    return false;
  }
}
