package jless.diff;

import jless.document.Document;
import jless.document.Row;
import jless.json.Value;
import jless.scan.page.DepthRange;

/**
 * A position among the children of a container, or among the top-level values. It waits for the
 * scan.
 */
final class Cursor {
  private final Document document;
  private final long parent;
  private final int depth;
  private final boolean isEmpty;

  /** Where the present child starts; after the last, the row that follows it. */
  private long row;

  private long index;

  /** At the first child of the object or array at a row, or of {@link Document#NONE}. */
  Cursor(Document document, long parent) {
    Row opener = parent == Document.NONE ? null : document.row(parent);
    this.document = document;
    this.parent = parent;
    this.depth = opener == null ? 0 : opener.depth() + 1;
    this.isEmpty = opener != null && !opener.kind().isOpener();
    this.row = parent + 1;
  }

  long row() {
    return row;
  }

  long index() {
    return index;
  }

  boolean isAtEnd() {
    return isEndAt(row);
  }

  private boolean isEndAt(long at) {
    return isEmpty || !document.awaitRow(at) || document.kind(at).isCloser();
  }

  Value value() {
    return Value.at(document, row);
  }

  /** Where the present child starts in the store. */
  long offset() {
    return document.row(row).sourceOffset();
  }

  boolean isAtLast() {
    return isEndAt(rowAfter());
  }

  private long rowAfter() {
    return (document.kind(row).isOpener() ? document.awaitChildrenEnd(row) : row) + 1;
  }

  void next() {
    moveTo(rowAfter(), index + 1);
  }

  void moveTo(long child, long itsIndex) {
    row = child;
    index = itsIndex;
  }

  /** How many children there are in all. */
  long countAll() {
    if (isEmpty) {
      return 0;
    }
    document.awaitChildrenEnd(parent);
    return document.childCount(parent);
  }

  /** Whether all the children lie within so many bytes. */
  boolean isShorterThan(long bytes) {
    if (parent != Document.NONE) {
      return Value.at(document, parent).endsWithin(bytes);
    }
    return !document.index().scan().store().awaitSize(bytes);
  }

  /**
   * Moves two cursors past the children that lie wholly within so many bytes, which are equal in
   * both stores. Returns false if there are none.
   */
  static boolean skipBoth(Cursor older, Cursor newer, long bytes) {
    long start = newer.offset();
    long target = newer.lastStartBefore(start + bytes);
    long oldTarget = older.row + target - newer.row;
    if (target == newer.row || !older.document.awaitRow(oldTarget)) {
      return false;
    }
    // Equal bytes make equal rows, except where what follows them decides what is text.
    Row one = older.document.row(oldTarget);
    Row other = newer.document.row(target);
    if (one.sourceOffset() - older.offset() != other.sourceOffset() - start
        || one.depth() - older.depth != other.depth() - newer.depth) {
      return false;
    }
    long passed =
        newer
            .document
            .seek(newer.row, target, Long.MAX_VALUE, DepthRange.values(newer.depth))
            .passed();
    older.moveTo(oldTarget, older.index + passed);
    newer.moveTo(target, newer.index + passed);
    return true;
  }

  /** The row of the last child, or else of the closer, that starts before an offset. */
  private long lastStartBefore(long offset) {
    long last = document.awaitRowAt(offset - 1);
    long closer =
        depth == 0
            ? Document.NONE
            : document.seek(row, last + 1, 1, DepthRange.closers(depth - 1)).row();
    return closer != Document.NONE ? closer : document.ancestor(last, depth);
  }
}
