package jless.document;

import java.util.ArrayList;
import java.util.List;
import jless.scan.PageStream;
import jless.scan.Scan;
import jless.scan.page.Boundary;
import jless.scan.page.Fault;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.scalar.Dialect;
import jless.source.Backlog;
import jless.source.Store;

/**
 * One pass over a store, with no index and in bounded memory: a stream lets go of its input as the
 * cursors move on. It ends early at nesting that is too deep and, if strict, at any fault. For one
 * thread.
 */
public final class Pass implements Pages {
  /** Enough that a forked cursor's look at an ordinary value is not scanned twice. */
  private static final int REMEMBERED_PAGES = 16;

  /** Hears how a pass is going. */
  public interface Observer {
    /** The input has paused, so this is the time to flush. */
    default void paused() {}

    /** The driving cursor has reached a page, whose bytes can still be located. */
    default void reached(Page page) {}
  }

  private final Scan scan;
  private final Store store;
  private final Observer observer;
  private final List<Cursor> held = new ArrayList<>();

  /** The latest pages in order, ending with the one that {@link #stream} last gave. */
  private final List<PageBuffer> recent = new ArrayList<>();

  private PageStream stream;

  private boolean reusesPages;

  public Pass(Scan scan) {
    this(scan, new Observer() {});
  }

  public Pass(Scan scan, Observer observer) {
    this.scan = scan;
    this.store = scan.store();
    this.observer = observer;
    this.stream = new PageStream(scan, Boundary.START, false);
    recent.add(PageBuffer.emptyAt(store, Boundary.START));
  }

  /** The cursor that drives the pass, at the first row if there is one. Call it once. */
  public Cursor start() {
    Cursor cursor = new Cursor(this, recent.getLast(), 0, 0);
    hold(cursor);
    var _ = cursor.hasRow();
    return cursor;
  }

  /** Promises that a page is not used once every open cursor is past it. That saves allocation. */
  public Pass reusingPages() {
    reusesPages = true;
    return this;
  }

  @Override
  public void hold(Cursor cursor) {
    held.add(cursor);
  }

  @Override
  public void letGo(Cursor cursor) {
    held.remove(held.lastIndexOf(cursor));
  }

  @Override
  public boolean turn(Cursor cursor) {
    if (cursor.page().ending() == Page.Ending.FINAL) {
      return false;
    }
    cursor.continueIn(successor(cursor.page()), 0);
    if (cursor.equals(held.getFirst())) {
      observer.reached(cursor.page());
    }
    return true;
  }

  private PageBuffer successor(Page page) {
    int place = recent.lastIndexOf(page);
    if (place >= 0 && place < recent.size() - 1) {
      return recent.get(place + 1);
    }
    if (place < 0) {
      stream = new PageStream(scan, page.exit(), false);
      recent.clear();
      recent.add((PageBuffer) page);
    }
    release();
    PageBuffer next = await();
    recent.add(next);

    return next;
  }

  private void release() {
    long needed = Long.MAX_VALUE;
    for (Cursor cursor : held) {
      needed = Math.min(needed, cursor.page().entry().offset());
    }
    store.release(needed);
    while (recent.size() > REMEMBERED_PAGES || recent.getFirst().entry().offset() < needed) {
      PageBuffer old = recent.removeFirst();
      if (reusesPages && old.entry().offset() < needed) {
        stream.recycle(old);
      }
    }
  }

  private PageBuffer await() {
    while (true) {
      long size = store.size();
      PageBuffer page = stream.next();
      if (store instanceof Backlog backlog) {
        backlog.reach(page.exit().offset());
      }
      Fault fault =
          scan.dialect() == Dialect.STRICT
              ? page.diagnostics().first()
              : page.diagnostics().damage();
      if (fault != null
          && (scan.dialect() == Dialect.STRICT || fault.severity() == Fault.Severity.TOO_DEEP)) {
        page.endAt(fault);
      }
      if (page.ending() == Page.Ending.SEALED || page.ending() == Page.Ending.FINAL) {
        return page;
      }
      if (page.rows() > 0) {
        stream.past(page);
        return page;
      }
      stream.recycle(page);
      observer.paused();
      store.awaitMore(size);
    }
  }
}
