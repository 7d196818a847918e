package jless.source;

import jless.base.Location;
import jless.base.Words;

/** Counts lines and columns in UTF-8 text. A CR ends a line only in a text that has no LF. */
final class LineCounter {
  private long lineFeeds;
  private long returns;
  private long column;

  LineCounter copy() {
    LineCounter copy = new LineCounter();
    copy.lineFeeds = lineFeeds;
    copy.returns = returns;
    copy.column = column;
    return copy;
  }

  void add(Store store, long from, long to) {
    byte[] buffer = new byte[1 << 16];
    for (long offset = from; offset < to; offset += buffer.length) {
      int length = (int) Math.min(buffer.length, to - offset);
      store.read(offset, buffer, 0, length);
      add(buffer, length);
    }
  }

  void add(byte[] bytes, int length) {
    int newLineFeeds = Words.count(bytes, length, '\n');
    lineFeeds += newLineFeeds;
    int newReturns = lineFeeds == 0 ? Words.count(bytes, length, '\r') : 0;
    returns += newReturns;
    int lineStart = 0;
    if (newLineFeeds + newReturns > 0) {
      lineStart = length;
      while (bytes[lineStart - 1] != (newLineFeeds > 0 ? '\n' : '\r')) {
        lineStart--;
      }
      column = 0;
    }
    column += Words.countCharacters(bytes, lineStart, length);
  }

  Location location() {
    return new Location(1 + (lineFeeds > 0 ? lineFeeds : returns), column + 1);
  }
}
