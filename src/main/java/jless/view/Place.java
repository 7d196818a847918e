package jless.view;

import jless.document.Document;

/** A line of the screen: a row, or if that is wrapped, the part that starts so many bytes in. */
record Place(long row, int offset) {
  static final Place NOWHERE = new Place(Document.NONE, 0);

  static Place of(long row) {
    return new Place(row, 0);
  }

  boolean isBefore(Place other) {
    return row != other.row ? row < other.row : offset < other.offset;
  }

  boolean isAt(Place other) {
    return row == other.row && offset == other.offset;
  }
}
