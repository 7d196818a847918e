package jless.search;

import jless.json.TextPosition;

/**
 * A match, from its first character to its last.
 *
 * @param window the window in which it starts
 * @param index how many matches start before it there
 */
public record Match(TextPosition first, TextPosition last, int window, int index) {
  /** Whether it takes in the byte at that position from the start of the row. */
  public boolean covers(long row, int position) {
    TextPosition at = new TextPosition(row, position, 0);
    return first.compareTo(at) <= 0 && at.compareTo(last) <= 0;
  }
}
