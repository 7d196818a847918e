package jless.document;

import jless.base.InputException;
import jless.scan.PageScanner;
import jless.scan.Scan;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.source.Store;

/** Decodes the pages of a {@link PageTable} again. Each thread needs its own. */
public final class PageReader {
  private final Store store;
  private final PageScanner scanner;

  /** With {@code randomAccess} it reads a file through its mapping. */
  public PageReader(Scan scan, boolean randomAccess) {
    this.store = scan.store();
    this.scanner = new PageScanner(scan, randomAccess);
  }

  public PageBuffer blank() {
    return new PageBuffer(store);
  }

  /** The page of that number: {@code blank} filled in, or the table's own. */
  public Page read(PageTable table, int number, PageBuffer blank) {
    Page kept = table.kept(number);
    if (kept != null) {
      return table.edit(number, kept);
    }
    long end = table.offset(number + 1);
    PageBuffer page = scanner.scan(table.entry(number), (int) (end - table.offset(number)), blank);
    if (page.exit().offset() != end
        || page.rows() != table.firstRow(number + 1) - table.firstRow(number)) {
      throw new InputException.Changed();
    }
    return table.edit(number, page);
  }
}
