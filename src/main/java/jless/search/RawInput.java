package jless.search;

import jless.document.PageTable;
import jless.json.JsonString;
import jless.scan.page.Page;
import jless.search.pattern.Prefilter;
import jless.search.text.SearchWindows.Cut;
import jless.source.Store;

/** Runs a {@link Prefilter} over a document's bytes as they are stored. For one thread. */
final class RawInput {
  /** Small enough for the bytes to be still in the processor's cache when they are looked at. */
  private static final int READ_SIZE = 1 << 17;

  private static final int LONGEST_UTF8 = 4;

  private final Store store;
  private final Prefilter prefilter;

  /** The {@link Page#escapes} bits of the escapes that could hide a match. */
  private final int hidingEscapes;

  private byte[] buffer = {};

  RawInput(Store store, Prefilter prefilter) {
    this.store = store;
    this.prefilter = prefilter;
    this.hidingEscapes =
        (prefilter.looksFor(0, 0x7F) ? Page.ESCAPED_ASCII : 0)
            | (prefilter.looksFor(0x80, Character.MAX_CODE_POINT) ? Page.ESCAPED_OTHER : 0);
  }

  /** Whether the prefilter fails to rule out the input between two cuts. */
  boolean mayMatch(PageTable table, Cut from, Cut to) {
    boolean escaped = false;
    for (int page = from.page(); page <= to.page() && page < table.pages(); page++) {
      if (table.isRespelled(page)) {
        return true;
      }
      escaped |= (table.escapes(page) & hidingEscapes) != 0;
    }
    if (!prefilter.isSelective()) {
      return true;
    }
    long end = table.offset(to.page()) + to.position();
    // A cut is moved back to the start of its character.
    long offset =
        table.offset(from.page()) + Math.max(0, from.position() - JsonString.LONGEST_CHARACTER);
    for (; offset < end; offset += READ_SIZE - Prefilter.OVERLAP) {
      int length = (int) Math.min(READ_SIZE, end - offset);
      if (buffer.length < length) {
        buffer = new byte[length + Prefilter.OVERLAP];
      }
      store.read(offset, buffer, 0, length);
      if (escaped
          ? prefilter.mayMatch(buffer, 0, length)
          : prefilter.mayMatchUnescaped(buffer, 0, length)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A cut so far beyond another that the prefilter sees enough of any match that starts before that
   * one and has at most {@code overlap} characters after it.
   */
  Cut reach(PageTable table, Cut cut, int overlap) {
    long wanted = (Math.min(overlap, prefilter.reach()) + 1L) * JsonString.LONGEST_CHARACTER;
    int page = cut.page();
    for (int position = cut.position(); page < table.pages() && wanted > 0; position = 0) {
      long size = table.offset(page + 1) - table.offset(page);
      int weight = table.escapes(page) == 0 ? JsonString.LONGEST_CHARACTER / LONGEST_UTF8 : 1;
      // However the page's white space is spread, this many bytes take in enough of its tokens.
      long enough = position + (size - table.tokenBytes(page)) + wanted / weight + 1;
      if (enough < size) {
        return new Cut(page, (int) enough);
      }
      wanted -= (long) weight * Math.max(0, table.tokenBytes(page++) - position);
    }
    return new Cut(page, 0);
  }
}
