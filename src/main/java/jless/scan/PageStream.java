package jless.scan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import jless.base.InputException;
import jless.base.Threads;
import jless.scan.page.Boundary;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.page.Tally;

/**
 * The pages of a store, in order. Worker threads scan {@link Chunk}s ahead. The thread that calls
 * {@link #next} checks their guesses, and itself scans whatever they got wrong or left out.
 */
public final class PageStream {
  private static final int CHUNKS_AHEAD = Math.min(2 * Threads.WORKERS + 2, 20);

  private static final ExecutorService WORKERS =
      Executors.newFixedThreadPool(Threads.WORKERS, work -> Threads.daemon("scan", work));

  private record Pending(long from, CompletableFuture<Chunk> chunk) {}

  private final Scan scan;
  private final boolean countOnly;
  private final PageScanner scanner;
  private final Queue<PageScanner> idleScanners = new ConcurrentLinkedQueue<>();
  private final Deque<PageBuffer> spare = new ArrayDeque<>();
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
    this.scanner = new PageScanner(scan, false);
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
      PageBuffer page = scanner.next(boundary, length, emptyPage(), countOnly);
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
    boolean ordinary = page.bytes.length <= 2 * scan.sizes().pageSize();
    synchronized (spare) {
      if (ordinary && spare.size() < 10 * CHUNKS_AHEAD) {
        spare.push(page);
      }
    }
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
              from, CompletableFuture.supplyAsync(() -> scanChunk(from, topLevel), WORKERS)));
      scheduled += size;
    }
  }

  private Chunk scanChunk(long from, boolean topLevel) {
    PageScanner idle = idleScanners.poll();
    PageScanner own = idle != null ? idle : new PageScanner(scan, false);
    try {
      Chunk chunk =
          Chunk.scan(
              scan,
              own,
              from,
              from + scan.sizes().chunkSize(),
              topLevel,
              this::emptyPage,
              countOnly);
      idleScanners.add(own);
      return chunk;
    } catch (InputException _) {
      return Chunk.EMPTY; // If the failure is real, the in-order scan will meet it too.
    }
  }

  private PageBuffer emptyPage() {
    synchronized (spare) {
      return spare.isEmpty() ? new PageBuffer(scan.store()) : spare.pop();
    }
  }
}
