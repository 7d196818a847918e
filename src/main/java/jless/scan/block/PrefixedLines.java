package jless.scan.block;

import java.util.Arrays;
import jless.scan.page.PageBuffer;
import jless.scan.scalar.ScalarScanner;

/**
 * Finds a run of lines that each hold one object, after a text prefix or alone. With the prefixes
 * left out of the masks, the block scan takes them for plain records.
 */
final class PrefixedLines {
  private final ScalarScanner scalar;
  private final int lookback;

  /** How many lines the run has. */
  int count;

  // For each line: where its prefix starts and ends, and where its object starts and ends.
  private int[] starts = new int[0];
  private int[] prefixEnds = new int[0];
  private int[] objectStarts = new int[0];
  private int[] objectEnds = new int[0];

  PrefixedLines(ScalarScanner scalar, int lookback) {
    this.scalar = scalar;
    this.lookback = lookback;
  }

  /**
   * Finds the lines from the one at {@code lineStart} on whose tokens are valid and end by {@code
   * limit}.
   */
  void find(PageBuffer page, TokenMasks masks, int lineStart, int limit) {
    byte[] bytes = page.bytes;
    count = 0;
    for (int start = lineStart; start < limit; ) {
      int object = bytes[start] == '{' ? start : scalar.objectAfterPrefix(page, start);
      if (object < 0 || object >= limit || !masks.isBetweenTokens(object)) {
        return;
      }
      int end = masks.nextControl(object, masks.length);
      int next = bytes[end] == '\r' ? end + 1 : end;
      if (end > limit
          || end - start > lookback
          || bytes[next] != '\n'
          || bytes[end - 1] != '}'
          || masks.validEnd(object, end) < end) {
        return;
      }
      add(start, BlockScanner.previousTokenEnd(bytes, start, object), object, end);
      start = next + 1;
    }
  }

  private void add(int start, int prefixEnd, int objectStart, int objectEnd) {
    if (count == starts.length) {
      int capacity = 2 * count + 64;
      starts = Arrays.copyOf(starts, capacity);
      prefixEnds = Arrays.copyOf(prefixEnds, capacity);
      objectStarts = Arrays.copyOf(objectStarts, capacity);
      objectEnds = Arrays.copyOf(objectEnds, capacity);
    }
    starts[count] = start;
    prefixEnds[count] = prefixEnd;
    objectStarts[count] = objectStart;
    objectEnds[count++] = objectEnd;
  }

  /**
   * Drops the lines that end after {@code limit}, and returns the end of the last one left; or -1.
   */
  int cutAt(int limit) {
    while (count > 0 && objectEnds[count - 1] > limit) {
      count--;
    }
    return count == 0 ? -1 : objectEnds[count - 1];
  }

  /** Leaves the prefixes out of the masks, and returns how many lines have one. */
  int exclude(TokenMasks masks) {
    int prefixed = 0;
    for (int line = 0; line < count; line++) {
      masks.exclude(starts[line], objectStarts[line]);
      prefixed += starts[line] < objectStarts[line] ? 1 : 0;
    }
    return prefixed;
  }

  /** Gives each top-level value from {@code firstRow} on its prefix, in place of a key. */
  void attach(PageBuffer page, int firstRow) {
    for (int line = 0, row = firstRow; line < count; line++, row++) {
      row = page.findDepthCode(row, 0);
      page.setSpan(row, starts[line], prefixEnds[line], page.start(row), page.end(row));
    }
  }
}
