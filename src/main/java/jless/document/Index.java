package jless.document;

import jless.base.InputException;
import jless.base.Threads;
import jless.scan.PageScanner;
import jless.scan.PageStream;
import jless.scan.Scan;
import jless.scan.page.Boundary;
import jless.scan.page.Fault;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** Scans a store in the background, and publishes ever larger {@link PageTable}s of it. */
public final class Index implements AutoCloseable {
  /** Each report has the screen drawn again, which takes time from the scan, so they get rarer. */
  private static final long FIRST_REPORT_NANOS = 50_000_000;

  private static final long LATER_REPORT_NANOS = 200_000_000;

  /** While a row is unfinished, each further look waits a millisecond for this many bytes of it. */
  private static final long BYTES_PER_PAUSE_MILLI = 1 << 20;

  private final Scan scan;
  private final Store store;
  private final Runnable onChange;
  private final Summaries summaries;
  private final PageStream pages;
  private volatile PageTable table;
  private @Nullable PageEditor editor;

  /** The size of the store when the scan last ran out of input. */
  private volatile long caughtUpAt = -1;

  private volatile @Nullable String faultMessage;
  private volatile @Nullable RuntimeException failure;
  private volatile boolean hopeful = true;
  private volatile boolean closed;
  private @Nullable Fault described;
  private @Nullable Thread thread;

  /** Scans the first page at once. {@code onChange} is called on the scan's thread. */
  public Index(Scan scan, Runnable onChange) {
    this.scan = scan;
    this.store = scan.store();
    this.onChange = onChange;
    long expectedPages = store.size() / scan.sizes().pageSize();
    this.summaries = new Summaries((int) (expectedPages + expectedPages / 16));
    this.pages = new PageStream(scan, Boundary.START, true);
    this.table = summaries.table(PageBuffer.emptyAt(store, Boundary.START));
    step(true);
  }

  /** An index of all that the store will ever hold, made on the calling thread. */
  public static Index complete(Scan scan) {
    Index index = new Index(scan, () -> {});
    index.run();
    return index;
  }

  /** Scans the rest in the background. Call it again if a complete store has begun to grow. */
  public void start() {
    Thread before = thread;
    boolean done = table.isFinal() && store.isComplete() && table.diagnostics().first() == null;
    if (!done) {
      thread = Threads.start("index", () -> runAfter(before));
    }
  }

  /** From now on a value is shown only when it is sure to be one, as befits a log being written. */
  public void expectRecords() {
    hopeful = false;
  }

  /** Has every reader see the rows through an editor from now on, or with null as they are. */
  public synchronized void setEditor(@Nullable PageEditor next) {
    editor = next;
    publish(table);
  }

  private synchronized void publish(PageTable next) {
    table = editor == null && !next.isEdited() ? next : next.with(editor);
  }

  public Scan scan() {
    return scan;
  }

  public PageTable table() {
    return table;
  }

  /**
   * Whether more rows are sure to come soon. If false, a later {@link #table} has all there are.
   */
  public boolean isBusy() {
    boolean behind = caughtUpAt < store.size() || (store.isComplete() && !table.isFinal());
    return failure == null && (store.isPouring() || behind);
  }

  /** Where and what the worst fault is, once that has been worked out. */
  public @Nullable String faultMessage() {
    String message = faultMessage;
    return message != null && table.isEdited() ? Fault.withoutQuote(message) : message;
  }

  /** What stopped the scan or the input early, if anything did. */
  public @Nullable RuntimeException failure() {
    return failure != null ? failure : store.failure();
  }

  @Override
  public void close() {
    closed = true;
    store.close();
  }

  private void runAfter(@Nullable Thread before) {
    try {
      if (before != null) {
        before.join();
      }
      run();
    } catch (InterruptedException | RuntimeException e) {
      failure = e instanceof RuntimeException known ? known : new IllegalStateException(e);
    } catch (OutOfMemoryError _) {
      failure = new InputException("out of memory while scanning the input");
    }
    onChange.run();
  }

  private void run() {
    long nextReport = 0;
    long interval = FIRST_REPORT_NANOS;
    while (!closed) {
      boolean report = System.nanoTime() - nextReport >= 0;
      Page.Ending ending = step(report);
      if (report || ending != Page.Ending.SEALED) {
        nextReport = System.nanoTime() + interval;
        interval =
            ending == Page.Ending.SEALED
                ? Math.min(2 * interval, LATER_REPORT_NANOS)
                : FIRST_REPORT_NANOS;
        onChange.run();
        describeFault();
      }
      if (ending == Page.Ending.FINAL) {
        return;
      }
      if (ending == Page.Ending.STARVED) {
        long seen = caughtUpAt;
        Threads.sleep(1 + (seen - table.offset(table.pages())) / BYTES_PER_PAUSE_MILLI);
        store.awaitMore(seen);
      }
    }
  }

  /** Takes one page, and publishes a table if asked to or if that was the last page for now. */
  private Page.Ending step(boolean report) {
    long size = store.size();
    PageBuffer page = pages.next();
    Page.Ending ending = page.ending();
    if (ending == Page.Ending.SEALED) {
      summaries.add(page);
      if (report) {
        publish(summaries.table(PageBuffer.emptyAt(store, page.exit())));
      }
      if (page.entry().previous() != Boundary.Previous.NOTHING) {
        pages.recycle(page); // The table keeps the first.
      }
      return ending;
    }
    if (hopeful
        && ending == Page.Ending.STARVED
        && page.rows() == 0
        && page.entry().previous() == Boundary.Previous.NOTHING) {
      PageBuffer hope =
          new PageScanner(scan, false)
              .scanHopefully(page.entry(), scan.sizes().pageSize(), new PageBuffer(store));
      if (hope.ending() == Page.Ending.STARVED) {
        page = hope;
      }
    }
    publish(summaries.table(page));
    // The last bytes may have come while the page was being scanned.
    caughtUpAt = ending == Page.Ending.FINAL ? store.size() : size;
    return ending;
  }

  private void describeFault() {
    Fault fault = table.diagnostics().worst();
    boolean known = described != null && fault != null && fault.offset() == described.offset();
    if (!known && (fault != null || described != null)) {
      described = fault;
      faultMessage = fault == null ? null : fault.describe(store);
      onChange.run();
    }
  }
}
