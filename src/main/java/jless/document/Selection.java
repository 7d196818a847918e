package jless.document;

import java.util.BitSet;
import jless.scan.page.DepthRange;
import jless.scan.page.Page;

/**
 * Which children of one container a filter shows. Immutable.
 *
 * @param parent the container's opener, or {@link Document#NONE} for the top level
 * @param shown the children that are shown, by index
 * @param judged how many children have been looked at; the rest are hidden so far
 * @param busy whether more are about to be
 */
public record Selection(long parent, BitSet shown, long judged, boolean busy) {
  /** Rows that are all shown or all hidden, up to but not including {@code edge}. */
  public record Run(boolean shown, long edge) {}

  /** The run that goes from the row in the direction of {@code step}, 1 or -1. */
  public Run run(Document document, long row, int step) {
    long end = document.childrenEnd(parent);
    if (row <= parent) {
      return new Run(true, step > 0 ? parent + 1 : -1);
    }
    if (row >= end) {
      return new Run(true, step > 0 ? document.rows() : end - 1);
    }
    int index = childAt(document, row);
    boolean isShown = shown.get(index);
    if (step < 0) {
      int other = isShown ? shown.previousClearBit(index) : shown.previousSetBit(index);
      return new Run(isShown, document.child(parent, other + 1L) - 1);
    }
    int other = isShown ? shown.nextClearBit(index) : shown.nextSetBit(index);
    long edge = other < 0 ? Document.NONE : document.child(parent, other);
    return new Run(isShown, edge == Document.NONE ? end : edge);
  }

  /** Which rows of a page are hidden. */
  public BitSet hiddenRows(Document document, int number, Page page) {
    long first = document.table().firstRow(number);
    int from = Math.clamp(parent + 1 - first, 0, page.rows());
    int to = Math.clamp(document.childrenEnd(parent) - first, 0, page.rows());
    int level = 2 * depth(document);
    BitSet hidden = new BitSet();
    int index = from < to ? childAt(document, first + from) : 0;
    for (int row = from; row < to; row++) {
      index += row > from && page.depthCode(row) == level ? 1 : 0;
      hidden.set(row, !shown.get(index));
    }
    return hidden;
  }

  private int depth(Document document) {
    return parent == Document.NONE ? 0 : document.depth(parent) + 1;
  }

  private int childAt(Document document, long row) {
    long starts =
        document
            .seek(parent + 1, row + 1, Long.MAX_VALUE, DepthRange.values(depth(document)))
            .passed();
    return (int) Math.min(starts - 1, Integer.MAX_VALUE - 1);
  }
}
