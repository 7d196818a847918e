package jless.document;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import jless.base.Cores;
import jless.base.Threads;
import jless.scan.Scan;
import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * Decodes on other cores the pages that one thread is about to read, while it reads them in order.
 */
final class ReadAhead {
  private static final int PAGES = 3;

  private final Scan scan;
  private final @Nullable PageReader[] readersByCore = new PageReader[Threads.WORKERS];
  private final Map<Integer, CompletableFuture<Page>> coming = new HashMap<>();
  private int last = -1;

  ReadAhead(Scan scan) {
    this.scan = scan;
  }

  /** Hears that a page is needed, and returns it if it has been started; otherwise null. */
  @Nullable Page take(PageTable table, int number) {
    CompletableFuture<Page> page = coming.remove(number);
    boolean isInOrder = page != null || number == last + 1;
    last = number;
    if (isInOrder) {
      coming.keySet().removeIf(other -> other < number || other > number + PAGES);
      // The last page may yet change.
      for (int next = number + 1; next <= number + PAGES && next < table.pages() - 1; next++) {
        coming.computeIfAbsent(
            next, wanted -> scan.cores().submit(Cores.ANY, core -> read(table, wanted, core)));
      }
    }
    return page == null ? null : Threads.result(page);
  }

  private Page read(PageTable table, int number, int core) {
    PageReader reader = readersByCore[core];
    if (reader == null) {
      reader = new PageReader(scan, false);
      readersByCore[core] = reader;
    }
    return reader.read(table, number);
  }
}
