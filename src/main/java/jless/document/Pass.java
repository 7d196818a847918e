package jless.document;

import java.util.ArrayList;
import java.util.List;
import jless.base.Threads;
import jless.scan.PageScanner;
import jless.scan.PageStream;
import jless.scan.Scan;
import jless.scan.page.Boundary;
import jless.scan.page.Fault;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.scalar.Dialect;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a store, with no index and in bounded memory. It ends early at nesting that is too
 * deep and, if strict, at any fault. For one thread.
 */
public final class Pass implements Pages {
  /**
   * Enough that looking ahead through an ordinary value does not scan anything twice, and that the
   * pages which other cores are working on can still be reused afterwards.
   */
  private static final int REMEMBERED_PAGES = 16 + 5 * Threads.WORKERS;

  /** Whoever reads the pass. */
  public interface Reader {
    /** The offset of the earliest page still in use. Those before it are dropped and reused. */
    long neededOffset();

    /** The input has paused after so many bytes, so this is the time to flush. */
    void paused(long size);

    /** Is shown each stretch of the input once, in order, while its bytes can still be located. */
    void reached(Page page);
  }

  private final Scan scan;
  private final Store store;
  private final Reader reader;

  /** The latest pages in order, ending with the one that {@link #stream} last gave. */
  private final List<Page> recent = new ArrayList<>();

  private PageStream stream;

  /** The end of what the reader has been shown. */
  private long reached;

  public Pass(Scan scan, Page beforeStart, Reader reader) {
    this.scan = scan;
    this.store = scan.store();
    this.reader = reader;
    this.stream = new PageStream(scan, Boundary.START, false);
    recent.add(beforeStart);
  }

  @Override
  public @Nullable Row after(Page page, long number) {
    for (Page at = page; at.ending() != Page.Ending.FINAL; ) {
      at = successor(at);
      if (at.rows() > 0) {
        return new Row(number, 0, at, 0);
      }
    }
    return null;
  }

  private Page successor(Page page) {
    int place = recent.lastIndexOf(page);
    if (place >= 0 && place < recent.size() - 1) {
      return recent.get(place + 1);
    }
    if (place < 0) {
      stream = new PageStream(scan, page.exit(), false);
      recent.clear();
      recent.add(page);
    }
    release();
    Page next = await();
    recent.add(next);
    if (next.entry().offset() >= reached) {
      reached = next.ending() == Page.Ending.FINAL ? Long.MAX_VALUE : next.exit().offset();
      reader.reached(next);
    }
    return next;
  }

  private void release() {
    long needed = reader.neededOffset();
    store.release(needed);
    while (recent.size() > REMEMBERED_PAGES
        || (recent.size() > 1 && recent.getFirst().entry().offset() < needed)) {
      Page old = recent.removeFirst();
      if (old.entry().offset() < needed && old.exit().offset() > 0) {
        stream.recycle((PageBuffer) old);
      }
    }
  }

  private Page await() {
    while (true) {
      long size = store.size();
      PageBuffer page = nextOnOneSideOfReached();
      store.reach(page.exit().offset());
      boolean strict = scan.dialect() == Dialect.STRICT;
      Fault fault = strict ? page.diagnostics().first() : page.diagnostics().damage();
      if (fault != null && (strict || fault.severity() == Fault.Severity.TOO_DEEP)) {
        page.endAt(fault);
      }
      if (page.ending() != Page.Ending.STARVED) {
        return page;
      }
      if (page.rows() > 0) {
        stream.past(page);
        return page;
      }
      stream.recycle(page);
      reader.paused(size);
      store.awaitMore(size);
    }
  }

  /** A second scan may divide the input differently, so it is cut where the first one stopped. */
  private PageBuffer nextOnOneSideOfReached() {
    PageBuffer page = stream.next();
    long known = reached - page.entry().offset();
    if (known > 0 && page.exit().offset() > reached) {
      page = new PageScanner(scan, false).scan(page.entry(), (int) known, new PageBuffer(store));
      stream = new PageStream(scan, page.exit(), false);
      if (page.exit().offset() != reached) {
        reached = page.entry().offset();
      }
    }
    return page;
  }
}
