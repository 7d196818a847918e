package jless.scan.block;

import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.page.Projection;
import jless.scan.page.RawFinder;
import org.jspecify.annotations.Nullable;

/**
 * Writes only the rows that a reader needs of a checked run of top-level values: those of the
 * values in which a sieve finds something, or else those of a projection's members.
 */
final class SparseWriter {
  /** Adds all the rows of the values from one position up to another. */
  interface FullWriter {
    void write(PageBuffer page, int start, int end);
  }

  private final Brackets brackets;
  private final FullWriter full;
  private @Nullable RawFinder sieve;
  private @Nullable Projection projection;
  private int runEnd;

  SparseWriter(Brackets brackets, FullWriter full) {
    this.brackets = brackets;
    this.full = full;
  }

  void startPage(
      PageBuffer page,
      TokenMasks masks,
      @Nullable RawFinder pageSieve,
      @Nullable Projection wanted) {
    sieve = pageSieve;
    if (sieve != null) {
      sieve.resetRaw(page.bytes, masks.length, masks.escapeBits() == 0);
    }
    boolean mayHideKeys = (masks.escapeBits() & ~Page.ESCAPED_BACKSLASH) != 0;
    projection = mayHideKeys ? null : wanted;
  }

  /** Adds rows for the run in {@code [from, end)}; or returns false if all of them are needed. */
  boolean write(PageBuffer page, TokenMasks masks, int from, int end) {
    runEnd = end;
    if (sieve != null) {
      writeSifted(page, sieve);
    } else if (projection != null) {
      masks.findStops(from, end);
      writeProjected(page, new MemberWriter(page, masks), projection);
    }
    return sieve != null || projection != null;
  }

  private void writeSifted(PageBuffer page, RawFinder finder) {
    int count = brackets.topLevelValues();
    for (int value = 0; value < count; value++) {
      int first = value;
      while (value < count && stays(value, page, finder)) {
        value++;
      }
      if (value > first) {
        full.write(page, brackets.topLevelStarts[first], endOf(value - 1, page));
      }
    }
  }

  /**
   * An array stays as a log may show it as text, and the last value as the text after it goes with
   * it.
   */
  private boolean stays(int value, PageBuffer page, RawFinder finder) {
    int[] starts = brackets.topLevelStarts;
    return value + 1 == brackets.topLevelValues()
        || finder.nextPossible(starts[value]) < starts[value + 1]
        || page.bytes[starts[value]] != '{';
  }

  /** Each value that needs all its rows doubles how many are written whole before the next try. */
  private void writeProjected(PageBuffer page, MemberWriter members, Projection wanted) {
    int[] starts = brackets.topLevelStarts;
    int count = brackets.topLevelValues();
    int whole = 1;
    for (int value = 0; value < count; ) {
      if (members.write(starts[value], endOf(value, page), wanted)) {
        value++;
        whole = 1;
      } else {
        int last = Math.min(count, value + whole) - 1;
        full.write(page, starts[value], endOf(last, page));
        value = last + 1;
        whole *= 2;
      }
    }
  }

  /** The brackets may have noted the start of one more value than the run holds. */
  private int endOf(int value, PageBuffer page) {
    int[] starts = brackets.topLevelStarts;
    return value + 1 < brackets.topLevelCount
        ? BlockScanner.previousTokenEnd(page.bytes, starts[value], starts[value + 1])
        : runEnd;
  }
}
