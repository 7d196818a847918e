package jless.view;

import jless.document.Document;

/** The lines of the screen: the visible rows, each in as many parts as wrapping gives it. */
record Lines(View view) {
  /** Further than this it goes by rows, as laying out every line on the way would take too long. */
  private static final int FURTHEST_BY_LINES = 5000;

  private boolean goesByRows(long count) {
    return !view.display().wrap() || count > FURTHEST_BY_LINES;
  }

  /** The next line that is known, or {@link ScreenLine#NOWHERE}. */
  ScreenLine next(ScreenLine line) {
    int offset = view.display().wrap() ? Wrapping.after(view, line) : -1;
    return offset >= 0
        ? new ScreenLine(line.row(), offset)
        : ScreenLine.of(view.outline.next(line.row()));
  }

  ScreenLine down(ScreenLine from, long count) {
    if (goesByRows(count)) {
      return ScreenLine.of(view.outline.down(from.row(), count));
    }
    ScreenLine line = from;
    for (long i = 0; i < count; i++) {
      ScreenLine next = next(line);
      if (next.row() == Document.NONE) {
        view.outline.reachedEnd();
        break;
      }
      line = next;
    }
    return line;
  }

  ScreenLine up(ScreenLine from, long count) {
    if (goesByRows(count)) {
      return ScreenLine.of(view.outline.up(from.row(), count));
    }
    ScreenLine line = from;
    for (long i = 0; i < count; i++) {
      long row = line.offset() > 0 ? line.row() : view.outline.up(line.row(), 1);
      if (line.offset() == 0 && row == line.row()) {
        break;
      }
      line = Wrapping.lineAt(view, row, line.offset() > 0 ? line.offset() - 1 : Integer.MAX_VALUE);
    }
    return line;
  }

  /** How many lines it is down from one to another, up to {@code limit}. */
  int distance(ScreenLine from, ScreenLine to, int limit) {
    if (!view.display().wrap()) {
      return limit <= 0
          ? 0
          : (int) view.outline.distance(from.row(), Math.max(from.row(), to.row()), limit);
    }
    int count = 0;
    for (ScreenLine line = from;
        count < limit && line.row() != Document.NONE && line.isBefore(to);
        count++) {
      line = next(line);
    }
    return count;
  }

  /** How many more lines the line's own row has, up to {@code limit}. */
  int restOfRow(ScreenLine line, int limit) {
    int count = 0;
    for (ScreenLine at = line; view.display().wrap() && count < limit; count++) {
      at = new ScreenLine(at.row(), Wrapping.after(view, at));
      if (at.offset() < 0) {
        break;
      }
    }
    return count;
  }
}
