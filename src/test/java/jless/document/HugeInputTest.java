package jless.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jless.scan.PageScanner;
import jless.scan.PageStream;
import jless.scan.Scan;
import jless.scan.page.Boundary;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.CountedRows;
import jless.scan.page.Nesting;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.Store;
import jless.testing.Documents;
import org.junit.jupiter.api.Test;

/** An input of 9 GB that repeats one line, and of which only a few pages are ever read. */
class HugeInputTest {
  private static final int ELEMENTS = 1023;
  private static final int ROWS_PER_LINE = ELEMENTS + 2;
  private static final byte[] LINE = ("\n[" + "7,".repeat(ELEMENTS - 1) + "8]").getBytes(UTF_8);
  private static final int PAGE_SIZE = ScanSizes.DEFAULT.pageSize();
  private static final long SIZE = 140_000L * PAGE_SIZE;
  private static final long LINES = SIZE / LINE.length;

  private final Scan scan = new Scan(new RepeatedLine(), Dialect.STRICT);

  @Test
  void rowsAndOffsetsGoBeyondThirtyTwoBits() {
    Document document = new Document(new Index(scan, () -> {})).at(tableOfRepeatedPages());

    assertThat(document.rows()).isEqualTo(LINES * ROWS_PER_LINE).isGreaterThan(1L << 32);
    assertThat(document.childCount(Document.NONE)).isEqualTo(LINES);
    long lineAcrossTheLimit = (1L << 32) / ROWS_PER_LINE;
    for (long line : new long[] {lineAcrossTheLimit, LINES - 1}) {
      long array = document.child(Document.NONE, line);
      long element = document.child(array, ELEMENTS - 1);
      assertThat(array).isEqualTo(line * ROWS_PER_LINE);
      assertThat(element).isEqualTo(array + ELEMENTS).isGreaterThan(1L << 32);
      assertThat(document.parent(element)).isEqualTo(array);
      assertThat(document.indexInParent(array)).isEqualTo(line);
      Row row = document.row(element);
      assertThat(Documents.describe(row.page(), row.index())).isEqualTo("1 NUMBER 8");
      assertThat(row.page().sourceOffset(row.index()))
          .isEqualTo((line + 1) * LINE.length - 2)
          .isGreaterThan(1L << 32);
    }
  }

  @Test
  void aStreamOfPagesCrossesFourGibibytes() {
    long start = (1L << 32) - (2 << 20);
    PageStream pages = new PageStream(scan, boundaryAt(start), false);
    long rows = 0;
    long end = start;
    while (end < (1L << 32) + (2 << 20)) {
      PageBuffer page = pages.next();
      assertThat(page.entry().offset()).isEqualTo(end);
      rows += page.rows();
      end = page.exit().offset();
    }
    assertThat(rows).isEqualTo((end - start) / LINE.length * ROWS_PER_LINE);
  }

  /** The table that a scan of the whole input would give, made from the tally of one page. */
  private PageTable tableOfRepeatedPages() {
    PageScanner scanner = new PageScanner(scan, false);
    Page first = scanner.scan(Boundary.START, PAGE_SIZE, new PageBuffer(scan.store()));
    CountedRows counted = new CountedRows(first.tally(), 1, first.tokenBytes());
    Summaries summaries = new Summaries(0);
    long lastPage = SIZE - PAGE_SIZE;
    for (long offset = 0; offset < lastPage; offset += PAGE_SIZE) {
      PageBuffer page = PageBuffer.emptyAt(scan.store(), boundaryAt(offset));
      page.counted = counted;
      summaries.add(page);
    }
    return summaries.table(
        scanner.scan(boundaryAt(lastPage), PAGE_SIZE, new PageBuffer(scan.store())));
  }

  private static Boundary boundaryAt(long offset) {
    return new Boundary(offset, Nesting.NONE, Previous.VALUE, Boundary.Context.PLAIN);
  }

  private static final class RepeatedLine implements Store {
    @Override
    public long size() {
      return SIZE;
    }

    @Override
    public boolean isComplete() {
      return true;
    }

    @Override
    public void read(long offset, byte[] into, int at, int length) {
      for (int i = 0; i < length; i++) {
        into[at + i] = LINE[(int) ((offset + i) % LINE.length)];
      }
    }
  }
}
