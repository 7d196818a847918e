package jless.document;

import jless.scan.page.Page;

/** Changes what the rows of a document say, but not how many there are or how they nest. */
public interface PageEditor {
  /**
   * The page to show in place of one, which may be the same. Any thread may ask.
   *
   * @param unedited the table that the page is from, without this editor
   */
  Page edit(PageTable unedited, int number, Page page);
}
