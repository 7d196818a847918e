package jless.document;

import java.util.LinkedHashMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import jless.base.Threads;
import jless.scan.page.DepthRange;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Random access to the rows of an {@link Index}, as they were at the last {@link #refresh}. No
 * answer takes more than a walk down the tree of tallies and a few pages decoded. Not thread-safe.
 */
public final class Document implements Pages {
  /** In place of a row: there is none, or none so far. */
  public static final long NONE = -1;

  /** A screen of folded containers can take a page for each row. */
  private static final int CACHED_PAGES = 48;

  private static final int CACHED_IN_BACKGROUND = 4;

  /** How a {@link #seek} ended: at {@code row}, or at {@link #NONE} after {@code passed} rows. */
  public record SeekResult(long row, long passed) {}

  private final Index index;
  private final PageReader reader;
  private final LinkedHashMap<Integer, Page> cache = new LinkedHashMap<>(64, 1, true);
  private final SeekCache known = new SeekCache();

  private PageTable table;
  private boolean busy;

  /** The row that was last looked up. The next one is most often in the same page. */
  private @Nullable Row latest;

  /** Whether it waits for the scan. The document on the screen never does. */
  private final boolean waits;

  private BooleanSupplier cancelled;
  private volatile long lastReadOffset;

  /** A document to show. Where it would have to wait for the scan it throws instead. */
  public Document(Index index) {
    this(index, false, () -> false);
  }

  /** A document for background work. It waits for the scan, and throws once it is cancelled. */
  public static Document inBackground(Index index, BooleanSupplier cancelled) {
    return new Document(index, true, cancelled);
  }

  private Document(Index index, boolean waits, BooleanSupplier cancelled) {
    this.waits = waits;
    this.index = index;
    this.cancelled = cancelled;
    this.reader = new PageReader(index.scan(), !waits);
    this.busy = index.isBusy();
    this.table = index.table();
  }

  /** Takes in what has been scanned since; returns whether there was anything. */
  @SuppressWarnings("ReferenceEquality")
  public boolean refresh() {
    PageTable before = table;
    busy = index.isBusy();
    at(index.table());
    return table != before;
  }

  /** Goes by one particular table of its index from now on. */
  @SuppressWarnings("ReferenceEquality")
  public Document at(PageTable chosen) {
    if (chosen != table && (chosen.isEdited() || table.isEdited())) {
      cache.clear(); // It has edited pages, the last of which may have grown.
    }
    if (chosen != table) {
      known.clear();
      latest = null;
    }
    table = chosen;
    return this;
  }

  /** A document of the same rows for another thread, which throws once it is cancelled. */
  public Document copy(BooleanSupplier isCancelled) {
    Document copy = new Document(index, waits, isCancelled).at(table);
    copy.busy = busy;
    return copy;
  }

  /**
   * A copy for a thread that is to do part of this document's work, from a row on.
   *
   * @param used an earlier such copy, whose values are no longer needed; its pages are then reused
   */
  public Document copyAt(long row, @Nullable Document used) {
    checkCancelled();
    lastReadOffset = table.offset(table.pageOfRow(row));
    Document copy = used == null ? copy(cancelled) : used.at(table);
    copy.busy = busy;
    copy.cache.clear();
    copy.latest = null;
    copy.reader.reusePages();
    return copy;
  }

  /**
   * Does work on this document, which throws a {@link CancellationException} if that takes long.
   */
  public <T> T within(long nanos, Supplier<T> work) {
    BooleanSupplier usual = cancelled;
    long deadline = System.nanoTime() + nanos;
    cancelled = () -> System.nanoTime() - deadline > 0;
    try {
      return work.get();
    } finally {
      cancelled = usual;
    }
  }

  /** How far into the input its latest read was, from 0 to 100. Any thread may ask. */
  public int percentRead() {
    return (int) (100 * lastReadOffset / Math.max(1, index.scan().store().size()));
  }

  public Index index() {
    return index;
  }

  public PageTable table() {
    return table;
  }

  public long rows() {
    return table.rows();
  }

  /** Whether more rows are on their way. */
  public boolean isBusy() {
    return busy;
  }

  /**
   * To be called on reaching the last known row: false if that is the last for now. In the
   * background it waits for more rows, and returns true when they have come.
   *
   * @throws NotIndexedYet if this document cannot wait, and more rows are on their way
   */
  public boolean awaitMore() {
    long before = rows();
    while (busy && rows() <= before) {
      if (!waits) {
        throw new NotIndexedYet();
      }
      checkCancelled();
      if (!refresh()) {
        Threads.sleep(5);
      }
    }
    return rows() > before;
  }

  /** Throws a {@link CancellationException} if the work that this document is for is to stop. */
  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  public Row row(long number) {
    Row near = latest;
    long inPage = near == null ? -1 : near.index() + number - near.number();
    if (near != null && inPage >= 0 && inPage < near.page().rows()) {
      return new Row(number, near.pageNumber(), near.page(), (int) inPage);
    }
    int page = table.pageOfRow(number);
    Row found = new Row(number, page, page(page), (int) (number - table.firstRow(page)));
    latest = found;
    return found;
  }

  public Kind kind(long row) {
    return row(row).kind();
  }

  public int depth(long row) {
    return row(row).depth();
  }

  public Page page(int number) {
    Page page = table.isEdited() ? null : table.kept(number);
    if (page == null) {
      page = cache.get(number);
    }
    if (page == null) {
      checkCancelled();
      page = reader.read(table, number);
      cache.put(number, page);
      lastReadOffset = table.offset(number);
      if (cache.size() > (waits ? CACHED_IN_BACKGROUND : CACHED_PAGES)) {
        cache.pollFirstEntry();
      }
    }
    return page;
  }

  @Override
  public @Nullable Row after(Page page, long number) {
    return number < rows() || awaitMore() ? row(number) : null;
  }

  /**
   * The last row that starts at or before an offset in the store; it waits as {@link #awaitMore}
   * does.
   */
  public long awaitRowAt(long offset) {
    boolean more = true;
    while (more && table.offset(table.pages()) <= offset) {
      more = awaitMore();
    }
    int number = table.pageOfOffset(offset);
    Page page = page(number);
    int low = 0;
    for (int high = page.rows(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (page.sourceOffset(middle) <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return table.firstRow(number) + low - 1;
  }

  /** Whether there is such a row; it waits as {@link #awaitMore} does. */
  public boolean awaitRow(long row) {
    while (row >= rows()) {
      if (!awaitMore()) {
        return false;
      }
    }
    return true;
  }

  /** At least this many bytes of input lie between the starts of two rows. */
  public long bytesBetween(long first, long last) {
    return Math.max(
        0, table.offset(table.pageOfRow(last)) - table.offset(table.pageOfRow(first) + 1));
  }

  /** The opener of the container that holds the row; {@link #NONE} at the top level. */
  public long parent(long row) {
    return ancestor(row, depth(row) - 1);
  }

  /** The row that starts the value at that depth round {@code row}, which may be its own. */
  public long ancestor(long row, int depth) {
    if (depth < 0) {
      return NONE;
    }
    SeekCache.Entry last = known.at(depth);
    boolean isAfterLast = last.start != NONE && row >= last.start;
    if (isAfterLast && row <= last.reach) {
      return last.start;
    }
    long found = seek(row, isAfterLast ? last.reach : -1, 1, DepthRange.values(depth)).row();
    if (found != NONE || isAfterLast) {
      last.moveTo(found == NONE ? last.start : found).reach = row;
      return last.start;
    }
    return NONE;
  }

  /** The row itself, or for a closer its opener. */
  public long valueStart(long row) {
    return ancestor(row, depth(row));
  }

  /** The last row of the value that starts at the row; {@link #NONE} if it is still open. */
  public long valueEnd(long row) {
    Row start = row(row);
    if (!start.kind().isOpener()) {
      return row;
    }
    SeekCache.Entry entry = known.at(start.depth()).moveTo(row);
    if (entry.end == NONE) {
      entry.end = seek(row, rows(), 1, DepthRange.closers(start.depth())).row();
      entry.reach = Math.max(entry.reach, entry.end);
    }
    return entry.end;
  }

  /** The row after the children of an opener, or of {@link #NONE}, that are known so far. */
  public long childrenEnd(long parent) {
    long closer = parent == NONE ? NONE : valueEnd(parent);
    return closer == NONE ? rows() : closer;
  }

  /** How many children are known so far, of an opener or, for {@link #NONE}, of the top level. */
  public long childCount(long parent) {
    SeekCache.Entry entry = parent == NONE ? known.input() : known.at(depth(parent)).moveTo(parent);
    if (entry.children < 0) {
      entry.children =
          seek(parent + 1, childrenEnd(parent), Long.MAX_VALUE, children(parent)).passed();
    }
    return entry.children;
  }

  /** The child with that index, from 0, of an opener or of the top level; or {@link #NONE}. */
  public long child(long parent, long index) {
    return seek(parent + 1, childrenEnd(parent), index + 1, children(parent)).row();
  }

  /** Like {@link #child}, but it waits for the scan as {@link #awaitMore} does. */
  public long awaitChild(long parent, long index) {
    long child = child(parent, index);
    while (child == NONE && (parent == NONE || valueEnd(parent) == NONE) && awaitMore()) {
      child = child(parent, index);
    }
    return child;
  }

  /** Like {@link #childrenEnd}, but it waits for the scan as {@link #awaitMore} does. */
  public long awaitChildrenEnd(long parent) {
    long end = childrenEnd(parent);
    while (end == rows() && awaitMore()) {
      end = childrenEnd(parent);
    }
    return end;
  }

  /** Which of its parent's children the value that starts at the row is. */
  public long indexInParent(long row) {
    return seek(parent(row) + 1, row, Long.MAX_VALUE, DepthRange.values(depth(row))).passed();
  }

  /** Whether there is more than one top-level value or text line. */
  public boolean hasManyRoots() {
    return child(NONE, 1) != NONE;
  }

  private DepthRange children(long parent) {
    return DepthRange.values(parent == NONE ? 0 : depth(parent) + 1);
  }

  /**
   * Finds the {@code nth} row, from 1, that the range keeps, going from {@code from} in either
   * direction up to but not including {@code stop}.
   */
  public SeekResult seek(long from, long stop, long nth, DepthRange range) {
    checkCancelled();
    int step = stop > from ? 1 : -1;
    long passed = 0;
    long row = from;
    walk:
    while (row != stop) {
      int page = table.pageOfRow(row);
      for (int tier = PageTable.TIERS - 1; tier >= 0; tier--) {
        int size = PageTable.pagesIn(tier);
        int[] tally = table.tally(tier, page / size);
        if (tally == null) {
          continue;
        }
        long first = table.firstRow(page / size * size);
        long last = table.firstRow((page / size + 1) * size) - 1;
        long beyond = step > 0 ? last + 1 : first - 1;
        if (row == (step > 0 ? first : last) && (stop - beyond) * step >= 0) {
          int count = Tally.count(tally, range);
          if (count != Tally.UNKNOWN && count < nth - passed) {
            passed += count;
            row = beyond;
            continue walk;
          }
        }
      }
      Page rows = page(page);
      long first = table.firstRow(page);
      int end = Math.clamp(stop - first, -1, rows.rows());
      for (int i = (int) (row - first); i != end; i += step) {
        if (range.keeps(rows.depthCode(i)) && ++passed == nth) {
          return new SeekResult(first + i, passed);
        }
      }
      row = first + end;
    }
    return new SeekResult(NONE, passed);
  }
}
