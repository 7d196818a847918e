package jless.json;

import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.source.ScratchBuffer;
import jless.source.StoreExcerpt;

/** Copies a value into a page of its own. */
final class Detacher {
  private Detacher() {}

  static PageBuffer pageOf(Value value) {
    Page page = value.page;
    if (value.kind().isText() && page.store() instanceof ScratchBuffer && !page.isResident()) {
      return (PageBuffer) page; // A very long line, which already has a file of its own.
    }
    int last = value.lastRowInPage();
    return last >= 0 && page.isVerbatim()
        ? PageBuffer.slice(page, value.row, last)
        : copyRows(value);
  }

  /**
   * Copies the rows one by one, and the input's own bytes too if {@link Spelling} may want them.
   */
  private static PageBuffer copyRows(Value value) {
    Page page = value.page;
    PageBuffer copy = PageBuffer.blankCopy(page, page.store());
    copy.append(page, value.row);
    if (value.isContainer()) {
      for (Value rows = value.enter(); rows.hasRow(); rows.row++) {
        copy.append(rows.page, rows.row);
        if (rows.page.depth(rows.row) == value.depth) {
          break;
        }
      }
    }
    long start = value.inputOffset();
    long end = copy.sourceEnd(copy.rows - 1);
    if (!page.isRedacted() && end - page.sourceStart(value.row) <= Spelling.LONGEST) {
      copy.store = new StoreExcerpt(page.store(), start, (int) (end - start));
    }
    return copy;
  }
}
