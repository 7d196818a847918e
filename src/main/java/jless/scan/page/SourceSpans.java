package jless.scan.page;

import java.util.Arrays;

/**
 * Where the rows of a page lie in the store, once the page's own bytes differ from the store's.
 * Each array has a position for each row, counted from the page's entry.
 */
final class SourceSpans {
  int[] keyStarts;
  int[] starts;
  int[] ends;

  /** Takes the positions that the page's rows have now. */
  SourceSpans(PageBuffer page) {
    this.keyStarts = Arrays.copyOf(page.keyStarts, page.rows);
    this.starts = Arrays.copyOf(page.starts, page.rows);
    this.ends = Arrays.copyOf(page.ends, page.rows);
  }

  void set(int row, int keyStart, int start, int end) {
    if (row >= starts.length) {
      int capacity = 2 * row + 1;
      keyStarts = Arrays.copyOf(keyStarts, capacity);
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
    }
    keyStarts[row] = keyStart;
    starts[row] = start;
    ends[row] = end;
  }
}
