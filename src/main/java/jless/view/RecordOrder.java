package jless.view;

import jless.document.Document;
import jless.document.Selection;
import jless.query.sort.SortedRows;
import jless.records.Records;
import org.jspecify.annotations.Nullable;

/**
 * The records that a table shows, in its order. Each has a <em>position</em>, which grows down the
 * table: for a sorted record its rank, and for any other its row after all the ranks.
 */
record RecordOrder(Outline outline, Records records, @Nullable SortedRows sorted) {
  static final long NONE = Document.NONE;

  private long ranks() {
    return sorted == null ? 0 : sorted.size();
  }

  /** The first row that the sort did not reach. */
  private long unsorted() {
    return sorted == null ? 0 : sorted.end();
  }

  long rowAt(long position) {
    return sorted != null && position < ranks() ? sorted.rowAt(position) : position - ranks();
  }

  long first() {
    return ranks() > 0 ? 0 : shownFrom(records.firstFrom(outline.document(), unsorted()));
  }

  long last() {
    return shownBefore(outline.document().rows());
  }

  long next(long position) {
    if (position < ranks()) {
      return position + 1 < ranks()
          ? position + 1
          : shownFrom(records.firstFrom(outline.document(), unsorted()));
    }
    return shownFrom(records.after(outline.document(), rowAt(position)));
  }

  long previous(long position) {
    return position < ranks() ? position - 1 : shownBefore(rowAt(position));
  }

  /** The position so many records on, or back if that is negative; or else the furthest one. */
  long step(long from, long count) {
    long position = from < ranks() ? Math.clamp(from + count, 0, ranks() - 1) : from;
    for (long rest = count - (position - from); rest != 0; rest -= Long.signum(rest)) {
      long next = rest > 0 ? next(position) : previous(position);
      if (next == NONE) {
        break;
      }
      position = next;
    }
    return position;
  }

  /** The position of the record at a row, or if that is not shown, of one near it. */
  long near(long row) {
    Document document = outline.document();
    long own =
        document.rows() == 0
            ? NONE
            : records.recordAt(document, Math.clamp(row, 0, document.rows() - 1));
    long record = own != NONE ? own : records.firstFrom(document, row);
    if (sorted != null && record != NONE && record < unsorted()) {
      long rank = sorted.rankOf(record, document);
      return rank >= 0 ? rank : first();
    }
    long position = shownFrom(record);
    return position != NONE ? position : last();
  }

  private long shownFrom(long record) {
    Selection selection = outline.selection();
    long row = record;
    while (row != NONE && selection != null && outline.isFilteredOut(row)) {
      row = records.firstFrom(outline.document(), selection.run(outline.document(), row, 1).edge());
    }
    return row == NONE ? NONE : ranks() + row;
  }

  private long shownBefore(long end) {
    Selection selection = outline.selection();
    long row = records.before(outline.document(), end);
    while (row != NONE && selection != null && outline.isFilteredOut(row)) {
      row =
          records.before(outline.document(), selection.run(outline.document(), row, -1).edge() + 1);
    }
    return row == NONE || row < unsorted() ? ranks() - 1 : ranks() + row;
  }
}
