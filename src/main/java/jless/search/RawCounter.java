package jless.search;

import jless.document.PageTable;
import jless.format.Out;
import jless.json.JsonString;
import jless.json.SearchWindows.Cut;
import jless.search.pattern.MatchFinder;
import jless.search.pattern.Regex;
import jless.source.Store;

/**
 * Counts matches in the stored bytes, without parsing them or making their text. That gives the
 * right count for a pattern such as {@code \d+} or {@code \b[A-Z]{8}\b}, which cannot match any of
 * the characters that delimit tokens, since only around those do the two texts differ. For one
 * thread.
 */
final class RawCounter {
  /** What {@link #count} returns if the window's text has to be made after all. */
  static final int UNKNOWN = -1;

  /** All that can stand at the edge of a token, or between two tokens. */
  private static final String DELIMITERS = "\" \t\r\n,:[]{}\0\u001E\u001F\uFEFF";

  private static final Regex UNICODE_ESCAPE = Regex.literal("\\u", false);

  private final Store store;
  private final MatchFinder finder;
  private final MatchFinder escapes = UNICODE_ESCAPE.finder();
  private final Out shown = Out.inMemory();
  private byte[] buffer = {};

  RawCounter(Store store, MatchFinder finder) {
    this.store = store;
    this.finder = finder;
  }

  /** Whether a pattern has the same matches however the tokens are laid out and quoted. */
  static boolean suits(Regex regex) {
    return regex.isBlindTo(DELIMITERS);
  }

  /** The number of matches between two cuts, none of which crosses either; or {@link #UNKNOWN}. */
  int count(PageTable table, Cut from, Cut to) {
    if (from.position() > 0 || to.position() > 0 || table.diagnostics().quirks() != 0) {
      return UNKNOWN; // A cut may split a match, and a comment is not searched.
    }
    boolean escaped = false;
    for (int page = from.page(); page < to.page(); page++) {
      if (table.isRespelled(page)) {
        return UNKNOWN;
      }
      escaped |= table.escapes(page) != 0;
    }
    // One byte more is read on each side, to see whether a cut is in the middle of a text line.
    long offset = Math.max(0, table.offset(from.page()) - 1);
    int start = (int) (table.offset(from.page()) - offset);
    int end = (int) (table.offset(to.page()) - offset);
    int length = (int) Math.min(end + 1L, table.offset(table.pages()) - offset);
    buffer = buffer.length < length ? new byte[length + length / 4] : buffer;
    store.read(offset, buffer, 0, length);
    if (!isTokenEdge(start, length) || !isTokenEdge(end, length)) {
      return UNKNOWN;
    }
    int count = count(buffer, length, start, end);
    return escaped
        ? withEscapesShown(count, start, end, table.diagnostics().textLines() > 0)
        : count;
  }

  /**
   * Corrects a count for the {@code u} escapes, which are searched as their characters. A text line
   * is searched as it is written, so if there may be one, a difference cannot be settled here.
   */
  private int withEscapesShown(int countAsWritten, int start, int end, boolean mayBeText) {
    int count = countAsWritten;
    int wordEnd = start;
    for (escapes.reset(buffer, end, start, end); escapes.next(); ) {
      if (escapes.end() <= wordEnd) {
        continue;
      }
      int wordStart = escapes.end() - 2;
      while (wordStart > start && !isDelimiter(buffer[wordStart - 1])) {
        wordStart--;
      }
      wordEnd = escapes.end();
      while (wordEnd < end && !isDelimiter(buffer[wordEnd])) {
        wordEnd++;
      }
      JsonString.writeShown(shown.clear(), buffer, wordStart, wordEnd);
      int gained =
          count(shown.array(), shown.size(), 0, shown.size())
              - count(buffer, wordEnd, wordStart, wordEnd);
      if (gained != 0 && mayBeText) {
        return UNKNOWN;
      }
      count += gained;
    }
    return count;
  }

  private int count(byte[] text, int length, int from, int to) {
    finder.reset(text, length, from, to);
    return finder.count();
  }

  private boolean isTokenEdge(int index, int length) {
    return index == 0
        || index == length
        || isDelimiter(buffer[index - 1])
        || isDelimiter(buffer[index]);
  }

  private static boolean isDelimiter(byte value) {
    return value >= 0 && DELIMITERS.indexOf(value) >= 0;
  }
}
