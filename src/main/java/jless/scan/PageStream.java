package jless.scan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import jless.base.Cores;
import jless.base.InputException;
import jless.base.Threads;
import jless.scan.page.Boundary;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.page.Tally;
import org.jspecify.annotations.Nullable;

/**
 * The pages of a store, in order. Worker threads scan {@link Chunk}s ahead. The thread that calls
 * {@link #next} checks their guesses, and itself scans whatever they got wrong or left out.
 */
public final class PageStream {
  private static final int CHUNKS_AHEAD = Math.min(2 * Threads.WORKERS + 2, 20);

  private static final int MOST_SPARE_PAGES = 40;

  private record Pending(long from, CompletableFuture<Chunk> chunk) {}

  private final Scan scan;
  private final boolean countOnly;

  private final Tools callersTools = new Tools(Cores.ANY);
  private final Tools[] toolsByCore = new Tools[Threads.WORKERS];

  private final Deque<Pending> ahead = new ArrayDeque<>();
  private final Deque<PageBuffer> ready = new ArrayDeque<>();

  /** The end of the last page in {@link #ready}, or else of the last one handed out. */
  private Boundary boundary;

  /** Where the next chunk begins; 0 until a first page has shown what the input is like. */
  private long scheduled;

  /** If it is {@code countOnly}, sealed pages may have only a {@link Tally} of their rows. */
  public PageStream(Scan scan, Boundary start, boolean countOnly) {
    this.scan = scan;
    this.boundary = start;
    this.countOnly = countOnly;
    for (int core = 0; core < toolsByCore.length; core++) {
      toolsByCore[core] = new Tools(core);
    }
  }

  /**
   * Returns the next page, without waiting for input. After a page that is not sealed, the next
   * call scans from the same place again with whatever has arrived since, unless the caller first
   * calls {@link #past}.
   */
  public PageBuffer next() {
    while (ready.isEmpty()) {
      schedule();
      long limit = boundary.offset() + scan.sizes().pageSize();
      Pending pending = ahead.peek();
      if (pending != null && pending.from() < limit) {
        Chunk chunk = Threads.result(pending.chunk());
        if (chunk.start() <= boundary.offset()) {
          ahead.remove();
          take(chunk);
          continue;
        }
        limit = Math.min(limit, chunk.start());
      }
      int length = (int) (limit - boundary.offset());
      PageBuffer page =
          callersTools.scanner().next(boundary, length, callersTools.emptyPage(), countOnly);
      if (page.ending == Page.Ending.SEALED) {
        past(page);
      }
      return page;
    }
    return ready.remove();
  }

  /** Moves on to the end of the page that {@link #next} last gave. */
  public void past(PageBuffer page) {
    boundary = page.exit;
    scheduled = Math.max(scheduled, boundary.offset());
  }

  /** Accepts a page that nothing refers to any more, so that its arrays can be reused. */
  public void recycle(PageBuffer page) {
    if (page.bytes.length <= 2 * scan.sizes().pageSize()) {
      toolsOf(page.core).keep(page);
    }
  }

  private Tools toolsOf(int core) {
    return core == Cores.ANY ? callersTools : toolsByCore[core];
  }

  private void take(Chunk chunk) {
    if (chunk.adopt(boundary)) {
      ready.addAll(chunk.pages());
      boundary = ready.getLast().exit;
    } else {
      for (PageBuffer page : chunk.pages()) {
        recycle(page);
      }
    }
  }

  private void schedule() {
    int size = scan.sizes().chunkSize();
    boolean topLevel = boundary.nesting().depth() == 0;
    while (scheduled > 0
        && Threads.WORKERS > 1
        && !boundary.context().isFragment()
        && ahead.size() < CHUNKS_AHEAD
        && scheduled + size < scan.store().size()) {
      long from = scheduled;
      ahead.add(
          new Pending(
              from,
              scan.cores().submit(Cores.ANY, core -> scanChunk(from, topLevel, toolsOf(core)))));
      scheduled += size;
    }
  }

  private Chunk scanChunk(long from, boolean topLevel, Tools own) {
    try {
      return Chunk.scan(
          scan,
          own.scanner(),
          from,
          from + scan.sizes().chunkSize(),
          topLevel,
          own::emptyPage,
          countOnly);
    } catch (InputException _) {
      return Chunk.EMPTY; // If the failure is real, the in-order scan will meet it too.
    }
  }

  /** One core's scanner, and the pages that it has filled before, which are still in its cache. */
  private final class Tools {
    private final int core;
    private final Deque<PageBuffer> spare = new ArrayDeque<>();
    private @Nullable PageScanner scanner;

    Tools(int core) {
      this.core = core;
    }

    PageScanner scanner() {
      if (scanner == null) {
        scanner = new PageScanner(scan, false);
      }
      return scanner;
    }

    synchronized PageBuffer emptyPage() {
      PageBuffer page = spare.isEmpty() ? new PageBuffer(scan.store()) : spare.pop();
      page.core = core;
      return page;
    }

    synchronized void keep(PageBuffer page) {
      if (spare.size() < MOST_SPARE_PAGES) {
        spare.push(page);
      }
    }
  }
}
