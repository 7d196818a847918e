package jless.query.sort;

import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.document.Document;
import jless.format.Out;
import jless.query.Sink;
import jless.query.Sort;
import jless.records.InputRecord;
import jless.records.RowOrder;
import jless.source.ScratchBuffer;

/** The first rows of a table's records in sorted order, kept on disk if they are many. */
public final class SortedRows implements RowOrder, AutoCloseable {
  /** The bytes of a row's number. */
  private static final int WIDTH = 6;

  private static final int ROWS_PER_READ = 1 << 13;

  private final ScratchBuffer rows;
  private final long end;

  private SortedRows(ScratchBuffer rows, long end) {
    this.rows = rows;
    this.end = end;
  }

  /** The sink that sorts the rows of a document's records. Text lines come last. */
  public static final class Sorter implements Sink, AutoCloseable {
    private final Sort sort;
    private final ExternalSort sorter;
    private final Batches.Worker<InputRecord> own;

    /** Only the first {@code wanted} rows are sure to be in order. */
    public Sorter(Sort sort, long wanted) {
      this.sort = sort;
      this.sorter = new ExternalSort(wanted);
      this.own = newWorker();
    }

    @Override
    public boolean has(Trait trait) {
      return trait == Trait.SHOWS_TEXT;
    }

    @Override
    public boolean add(InputRecord record) {
      own.add(record);
      return true;
    }

    @Override
    public Batches.Worker<InputRecord> newWorker() {
      SortKeys keys = new SortKeys(sort);
      ExternalSort.Collector collector = sorter.newCollector();
      Out entry = Out.inMemory();
      return new Batches.Worker<>() {
        @Override
        public void add(InputRecord record) {
          keys.write(record, entry.clear());
          SortKeys.writeNumber(record.value().row(), WIDTH, entry);
          collector.add(entry.array(), entry.size());
        }

        @Override
        public BooleanSupplier endBatch() {
          return () -> true;
        }
      };
    }

    /** The rows in order. {@code end} is the first row that had not been read. */
    public SortedRows result(Document document, long end) {
      ScratchBuffer rows = new ScratchBuffer();
      try {
        sorter.merge(
            (bytes, _, to) -> {
              document.checkCancelled();
              rows.append(bytes, to - WIDTH, WIDTH);
              return true;
            });
        return new SortedRows(rows, end);
      } catch (RuntimeException e) {
        rows.close();
        throw e;
      }
    }

    @Override
    public void close() {
      sorter.close();
    }
  }

  @Override
  public long size() {
    return rows.size() / WIDTH;
  }

  @Override
  public long end() {
    return end;
  }

  @Override
  public long rowAt(long rank) {
    byte[] bytes = new byte[WIDTH];
    rows.read(rank * WIDTH, bytes, 0, WIDTH);
    return decode(bytes, 0);
  }

  /**
   * Where a row comes in the order, or -1. This reads through them, as long as the document may.
   */
  public long rankOf(long row, Document document) {
    byte[] bytes = new byte[ROWS_PER_READ * WIDTH];
    for (long first = 0; first < size(); first += ROWS_PER_READ) {
      document.checkCancelled();
      int count = (int) Math.min(ROWS_PER_READ, size() - first);
      rows.read(first * WIDTH, bytes, 0, count * WIDTH);
      for (int i = 0; i < count; i++) {
        if (decode(bytes, i * WIDTH) == row) {
          return first + i;
        }
      }
    }
    return -1;
  }

  private static long decode(byte[] bytes, int at) {
    long row = 0;
    for (int i = at; i < at + WIDTH; i++) {
      row = row << 8 | (bytes[i] & 0xFF);
    }
    return row;
  }

  @Override
  public void close() {
    rows.close();
  }
}
