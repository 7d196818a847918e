package jless.document;

import java.util.ArrayList;
import java.util.List;
import jless.base.InputException;
import jless.scan.PageScanner;
import jless.scan.Scan;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** Decodes the pages of a {@link PageTable} again. Each thread needs its own. */
public final class PageReader {
  private static final int MOST_REUSED = 12;

  private final Store store;
  private final PageScanner scanner;

  /**
   * Null unless it {@linkplain #reusePages reuses pages}. The first {@link #inUse} of them may
   * still be read.
   */
  private @Nullable List<PageBuffer> reused;

  private int inUse;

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

  /** The page of that number, in a buffer that is not in use. */
  Page read(PageTable table, int number) {
    if (reused == null || inUse == MOST_REUSED) {
      return read(table, number, blank());
    }
    if (inUse == reused.size()) {
      reused.add(blank());
    }
    return read(table, number, reused.get(inUse++));
  }

  /**
   * Says that no page which it has given is needed any more, so that later ones can take their
   * buffers.
   */
  void reusePages() {
    if (reused == null) {
      reused = new ArrayList<>();
    }
    inUse = 0;
  }
}
