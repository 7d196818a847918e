package jless.query.driver;

import jless.document.Document;
import jless.document.PageTable;
import jless.json.Sieve;
import jless.search.pattern.Prefilter;

/** Finds the pages of a document whose raw bytes rule out every record in them. For one thread. */
final class PageSieve {
  /** After so many pages in a row that may hold a record, looking at more is not worth its time. */
  private static final int MOST_HITS = 3;

  /** The rows from one up to another. */
  record Rows(long from, long to) {}

  private final Sieve sieve;
  private byte[] bytes = {};

  PageSieve(Sieve sieve) {
    this.sieve = sieve;
  }

  /**
   * The first run of such pages that starts from a row on and ends by another; empty, at the end,
   * if there is none.
   */
  Rows nextRuledOut(Document document, long from, long to) {
    PageTable table = document.table();
    int end = table.pageOfRow(to);
    int first = from == 0 ? 0 : table.pageOfRow(from - 1) + 1;
    for (int hits = 0; first < end && mayPass(document, first); first++) {
      if (++hits == MOST_HITS) {
        return new Rows(to, to);
      }
    }
    int last = first + 1;
    while (last < end && !mayPass(document, last)) {
      last++;
    }
    return first < end ? new Rows(table.firstRow(first), table.firstRow(last)) : new Rows(to, to);
  }

  private boolean mayPass(Document document, int page) {
    document.checkCancelled();
    PageTable table = document.table();
    long start = table.offset(page);
    long size = table.offset(page + 1) - start;
    if (table.isRespelled(page) || size > 4L * document.index().scan().sizes().pageSize()) {
      return true;
    }
    int length = (int) Math.min(size + Prefilter.OVERLAP, table.offset(table.pages()) - start);
    if (bytes.length < length) {
      bytes = new byte[2 * length];
    }
    document.index().scan().store().read(start, bytes, 0, length);
    sieve.resetRaw(bytes, length, false);
    return sieve.nextPossible(0) < length;
  }
}
