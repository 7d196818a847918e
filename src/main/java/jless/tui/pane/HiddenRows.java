package jless.tui.pane;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.document.Document;
import jless.document.RowSet;
import jless.document.Selection;
import jless.query.Sink;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** The sink of the viewer's filter. It collects the rows of the records that do not pass. */
final class HiddenRows implements Sink.OfRejected {
  /**
   * A rank is counted from the last checkpoint. There is one at the first record after every so
   * many rows.
   */
  private static final int CHECKPOINT_ROWS = 1 << 14;

  private final long container;
  private final long take;

  /** For some records' rows, how many before them pass. Any thread may read it. */
  private final NavigableMap<Long, Long> checkpoints = new ConcurrentSkipListMap<>();

  private long nextCheckpoint;
  private long taken;

  /** If not null, the sorted rows of the only records that may pass. */
  private long @Nullable [] candidates;

  /** Whether text lines are hidden too, as they are under a predicate. */
  private final boolean hidesText;

  private final RowSet.Builder hidden = new RowSet.Builder();
  private long frontier;
  private long passed;
  private long judged;

  /** Whether a record has been met whose end has not arrived, so that later ones must wait too. */
  private boolean blocked;

  private Runnable onProgress = () -> {};

  HiddenRows(long container, long firstRow, boolean hidesText, long take) {
    this.take = take;
    checkpoints.put(firstRow, 0L);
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

  void restrictTo(long[] sortedRows) {
    candidates = sortedRows;
  }

  boolean isRestricted() {
    return candidates != null;
  }

  /** A row that is not after this one, and how many records before it pass. */
  Map.Entry<Long, Long> checkpointAt(long row) {
    return Objects.requireNonNullElse(checkpoints.floorEntry(row), checkpoints.firstEntry());
  }

  Selection selection(boolean busy) {
    return new Selection(container, hidden.build(), frontier, passed, judged, busy);
  }

  private boolean isShown(InputRecord record) {
    long[] only = candidates;
    return record.passes()
        && !(hidesText && record.isText())
        && (only == null || Arrays.binarySearch(only, record.value().row()) >= 0);
  }

  @Override
  public boolean add(InputRecord record) {
    add(record.value().row(), record.value().lastRow(), isShown(record), record.isText());
    return true;
  }

  @Override
  public boolean addRejected(long from, long to, long count) {
    add(from, to - 1, false, false);
    judged += blocked ? 0 : count - 1;
    return true;
  }

  private void add(long first, long last, boolean passes, boolean isText) {
    blocked |= last == Document.NONE;
    if (blocked) {
      return;
    }
    if (first >= nextCheckpoint) {
      checkpoints.put(first, passed);
      nextCheckpoint = first + CHECKPOINT_ROWS;
    }
    if (passes && taken < take) {
      passed++;
      if (!isText) {
        taken++;
      }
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
    private BitSet text = new BitSet();
    private int count;

    @Override
    public void add(InputRecord record) {
      if (2 * count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * rows.length);
      }
      rows[2 * count] = record.value().row();
      rows[2 * count + 1] = record.value().lastRow();
      text.set(count, record.isText());
      shown.set(count++, isShown(record));
    }

    @Override
    public BooleanSupplier endBatch() {
      long[] batch = Arrays.copyOf(rows, 2 * count);
      BitSet verdicts = shown;
      BitSet textLines = text;
      shown = new BitSet();
      text = new BitSet();
      count = 0;
      return () -> {
        for (int i = 0; i < batch.length / 2; i++) {
          HiddenRows.this.add(batch[2 * i], batch[2 * i + 1], verdicts.get(i), textLines.get(i));
        }
        onProgress.run();
        return true;
      };
    }
  }
}
