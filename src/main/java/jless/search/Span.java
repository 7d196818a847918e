package jless.search;

import jless.search.text.TextPosition;

/**
 * Where a match is in the document, from its first byte to its last.
 *
 * @param inLine whether it is in a record's log line. Both positions are then the record's start.
 * @param start where it starts in the text that was searched: its window's, or that line
 * @param end where it ends there
 */
public record Span(TextPosition first, TextPosition last, boolean inLine, int start, int end) {
  /** Whether it takes in the byte at that position from the start of the row. */
  public boolean covers(long row, int position) {
    TextPosition spot = new TextPosition(row, position, 0);
    return first.compareTo(spot) <= 0 && spot.compareTo(last) <= 0;
  }
}
