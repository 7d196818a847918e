package jless.view;

import jless.document.Document;
import jless.json.RowComment;
import org.jspecify.annotations.Nullable;

/**
 * The lines of the screen: the visible rows, each in as many parts as wrapping gives it, and with
 * the lines of its comments.
 */
record Lines(View view) {
  /** Further than this it goes by rows, as laying out every line on the way would take too long. */
  private static final int FURTHEST_BY_LINES = 5000;

  private boolean goesByRows(long count) {
    return hasOneLinePerRow() || count > FURTHEST_BY_LINES;
  }

  private boolean hasOneLinePerRow() {
    return !view.display().wrap() && !RowComment.occurIn(view.document());
  }

  /** The next line that is known, or {@link ScreenLine#NOWHERE}. */
  ScreenLine next(ScreenLine line) {
    ScreenLine next = nextInRow(line);
    if (next != null) {
      return next;
    }
    long row = view.outline.next(line.row());
    return row == Document.NONE ? ScreenLine.NOWHERE : new ScreenLine(row, -above(row));
  }

  /** How many lines of comments a row has above it. */
  int above(long row) {
    return CommentLines.of(view, row).linesAbove();
  }

  private @Nullable ScreenLine nextInRow(ScreenLine line) {
    int offset = line.offset();
    if (offset < 0) {
      return new ScreenLine(line.row(), offset + 1);
    }
    int next =
        view.display().wrap() && offset < CommentLines.FIRST_BELOW
            ? Wrapping.after(view, line)
            : -1;
    if (next < 0) {
      next = Math.max(offset + 1, CommentLines.FIRST_BELOW);
    }
    boolean exists =
        next - CommentLines.FIRST_BELOW < CommentLines.of(view, line.row()).linesBelow();
    return exists ? new ScreenLine(line.row(), next) : null;
  }

  /** The line of a row that holds an offset, or else the nearest one. */
  ScreenLine lineAt(long row, int offset) {
    if (offset <= 0) {
      return new ScreenLine(row, offset == 0 ? 0 : Math.max(offset, -above(row)));
    }
    int below = offset < CommentLines.FIRST_BELOW ? 0 : CommentLines.of(view, row).linesBelow();
    return below > 0
        ? new ScreenLine(row, Math.min(offset, CommentLines.FIRST_BELOW + below - 1))
        : Wrapping.lineAt(view, row, offset);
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
      boolean first = line.offset() <= -above(line.row());
      long row = first ? view.outline.up(line.row(), 1) : line.row();
      if (first && row == line.row()) {
        break;
      }
      line = lineAt(row, first ? Integer.MAX_VALUE : line.offset() - 1);
    }
    return line;
  }

  /** How many lines it is down from one to another, up to {@code limit}. */
  int distance(ScreenLine from, ScreenLine to, int limit) {
    if (hasOneLinePerRow()) {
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
    for (ScreenLine at = nextInRow(line); at != null && count < limit; at = nextInRow(at)) {
      count++;
    }
    return count;
  }
}
