package jless.records;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import jless.base.Batches;
import jless.document.Document;
import jless.document.PageTable;
import jless.document.Selection;
import jless.json.PathWalker;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/**
 * The records of a document that pass the viewer's filter. Whatever works on them asks here.
 *
 * @param selection null if there is no filter
 */
public record ShownRecords(Records records, @Nullable Selection selection) {
  private static final int BATCH_PAGES = 8;

  /** Visits those that start from one row up to another; returns false if the visitor stopped. */
  public boolean forEach(Document document, long from, long to, PathWalker.Visitor visitor) {
    boolean[] stopped = {false};
    records.forEach(
        document,
        from,
        record -> {
          long row = record.row();
          if (row >= from && row < to && (selection == null || !selection.hides(document, row))) {
            stopped[0] = !visitor.visit(record);
          }
          return row < to && !stopped[0];
        });
    return !stopped[0];
  }

  /**
   * Gives those from a row on to some batches, waiting for the scan of a background document. Each
   * core decodes pages of its own. Returns false if a delivery said to stop.
   */
  public boolean share(Document document, long fromRow, Batches<Value> batches) {
    return share(document, fromRow, batches, BATCH_PAGES, this::give);
  }

  /**
   * Has a worker deal with the records that start from one row up to another, in a document of its
   * own.
   */
  public interface Stretch {
    void read(Batches.Worker<Value> worker, Document document, long from, long to);
  }

  /** Adds those that start from one row up to another to a worker. */
  public void give(Batches.Worker<Value> worker, Document document, long from, long to) {
    var _ =
        forEach(
            document,
            from,
            to,
            record -> {
              worker.add(record);
              return true;
            });
  }

  /** Shares them out in stretches of so many pages, each of which is read in a given way. */
  public boolean share(
      Document document, long fromRow, Batches<Value> batches, int pages, Stretch stretch) {
    long from = Math.max(fromRow, records.container() + 1);
    Queue<Document> copies = new ArrayDeque<>();
    while (from < document.childrenEnd(records.container())
        || (from == document.rows() && batches.drain() && document.awaitMore())) {
      PageTable table = document.table();
      long first = from;
      long end = table.firstRow(Math.min(table.pages(), table.pageOfRow(from) + pages));
      // Batches are delivered in order, so the oldest copy is free once enough have come after it.
      Document own =
          document.copyAt(from, copies.size() > Batches.MOST_IN_FLIGHT ? copies.remove() : null);
      copies.add(own);
      Consumer<Batches.Worker<Value>> task = worker -> stretch.read(worker, own, first, end);
      if (!(end == document.rows() ? batches.runHere(task) : batches.submit(task))) {
        return false;
      }
      from = end;
    }
    return batches.drain();
  }
}
