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
    long from = Math.max(fromRow, records.container() + 1);
    Queue<Document> copies = new ArrayDeque<>();
    while (from < document.childrenEnd(records.container())
        || (from == document.rows() && batches.drain() && document.awaitMore())) {
      PageTable table = document.table();
      long first = from;
      long end = table.firstRow(Math.min(table.pages(), table.pageOfRow(from) + BATCH_PAGES));
      // Batches are delivered in order, so the oldest copy is free once enough have come after it.
      Document own =
          document.copyAt(from, copies.size() > Batches.MOST_IN_FLIGHT ? copies.remove() : null);
      copies.add(own);
      Consumer<Batches.Worker<Value>> task =
          worker ->
              forEach(
                  own,
                  first,
                  end,
                  record -> {
                    worker.add(record);
                    return true;
                  });
      if (!(end == document.rows() ? batches.runHere(task) : batches.submit(task))) {
        return false;
      }
      from = end;
    }
    return batches.drain();
  }
}
