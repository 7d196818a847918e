package jless.tui.pane;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.document.Document;
import jless.document.RowSet;
import jless.document.Selection;
import jless.query.Sink;
import jless.records.InputRecord;

/** The sink of the viewer's filter. It collects the rows of the records that do not pass. */
final class HiddenRows implements Sink {
  private final long container;

  /** Whether text lines are hidden too, as they are under a predicate. */
  private final boolean hidesText;

  private final RowSet.Builder hidden = new RowSet.Builder();
  private long frontier;
  private long passed;
  private long judged;

  /** Whether a record has been met whose end has not arrived, so that later ones must wait too. */
  private boolean blocked;

  private Runnable onProgress = () -> {};

  HiddenRows(long container, long firstRow, boolean hidesText) {
    this.container = container;
    this.frontier = firstRow;
    this.hidesText = hidesText;
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.SEES_REJECTED || trait == Trait.SHOWS_TEXT;
  }

  /** Prepares to take the records from the row that it returns on. */
  long resume(Runnable progress) {
    onProgress = progress;
    blocked = false;
    return frontier;
  }

  /** Hears that it has had every record before a row, unless one of those is unfinished. */
  void reached(long row) {
    if (!blocked) {
      frontier = Math.max(frontier, row);
    }
  }

  Selection selection(boolean busy) {
    return new Selection(container, hidden.build(), frontier, passed, judged, busy);
  }

  private boolean isShown(InputRecord record) {
    return record.passes() && !(hidesText && record.isText());
  }

  @Override
  public boolean add(InputRecord record) {
    add(record.value().row(), record.value().lastRow(), isShown(record));
    return true;
  }

  private void add(long first, long last, boolean shown) {
    blocked |= last == Document.NONE;
    if (blocked) {
      return;
    }
    if (shown) {
      passed++;
    } else {
      hidden.add(first, last + 1);
    }
    judged++;
    frontier = last + 1;
  }

  @Override
  public Batches.Worker<InputRecord> newWorker() {
    return new Worker();
  }

  private final class Worker implements Batches.Worker<InputRecord> {
    /** The first and the last row of each record. */
    private long[] rows = new long[512];

    private BitSet shown = new BitSet();
    private int count;

    @Override
    public void add(InputRecord record) {
      if (2 * count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * rows.length);
      }
      rows[2 * count] = record.value().row();
      rows[2 * count + 1] = record.value().lastRow();
      shown.set(count++, isShown(record));
    }

    @Override
    public BooleanSupplier endBatch() {
      long[] batch = Arrays.copyOf(rows, 2 * count);
      BitSet verdicts = shown;
      shown = new BitSet();
      count = 0;
      return () -> {
        for (int i = 0; i < batch.length / 2; i++) {
          HiddenRows.this.add(batch[2 * i], batch[2 * i + 1], verdicts.get(i));
        }
        onProgress.run();
        return true;
      };
    }
  }
}
