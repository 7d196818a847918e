package jless.view;

import jless.document.Document;

/**
 * A line of the screen: a row, or if that is wrapped, the part that starts so many bytes in. {@link
 * CommentLines} gives the offsets of the lines of its comments.
 */
record ScreenLine(long row, int offset) {
  static final ScreenLine NOWHERE = new ScreenLine(Document.NONE, 0);

  static ScreenLine of(long row) {
    return new ScreenLine(row, 0);
  }

  boolean isBefore(ScreenLine other) {
    return row != other.row ? row < other.row : offset < other.offset;
  }
}
