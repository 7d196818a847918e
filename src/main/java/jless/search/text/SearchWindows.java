package jless.search.text;

import jless.document.PageTable;

/**
 * Divides a document into the windows that are searched one at a time: stretches of whole pages, or
 * of a page that holds a very long token.
 *
 * @param size about how many bytes of input a window has
 * @param overlap a match of up to this many characters is found whole across a window's edge
 */
public record SearchWindows(int size, int overlap) {
  public static final SearchWindows DEFAULT = new SearchWindows(1 << 19, 1 << 16);

  /** Where a window starts. A cut inside a page still has to be moved to a character's start. */
  public record Cut(int page, int position) {}

  public int count(PageTable table) {
    return (int) (table.offset(table.pages()) / size) + 1;
  }

  public Cut cut(PageTable table, int window) {
    if (window >= count(table)) {
      return new Cut(table.pages(), 0);
    }
    // The first page starts after any NULs that the input begins with.
    long offset = Math.max((long) window * size, table.offset(0));
    int page = table.pageOfOffset(offset);
    return new Cut(page, isCut(table, page) ? (int) (offset - table.offset(page)) : 0);
  }

  /** The window that holds a position in a page. Within a character of a cut it may be the next. */
  public int of(PageTable table, int page, int position) {
    long last = isCut(table, page) ? table.offset(page) + position : table.offset(page + 1) - 1;
    return (int)
        ((page == table.pages() - 1 && !isCut(table, page)
                ? table.offset(page + 1)
                : Math.max(0, last))
            / size);
  }

  private boolean isCut(PageTable table, int page) {
    return table.offset(page + 1) - table.offset(page) > size && !table.isRespelled(page);
  }
}
