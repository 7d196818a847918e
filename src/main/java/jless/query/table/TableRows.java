package jless.query.table;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;
import jless.document.Document;
import jless.document.Selection;
import jless.format.Out;
import jless.json.PathWalker;
import jless.json.RecordBatches;
import jless.json.Records;
import jless.json.Value;
import jless.query.ValueKey;
import jless.source.ScratchBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The records that a table shows, for work on all of them in the background.
 *
 * @param sort null for the order of the input
 */
public record TableRows(Records records, @Nullable Selection selection, @Nullable Sort sort) {
  /** A row's number takes this many bytes after a sort key, and makes the sort stable. */
  static final int ROW_BYTES = 6;

  /** Writes something for a record. It is used by one thread. */
  public interface RowWriter {
    void write(Value record, Out out);
  }

  /** Writes something for each record, in the table's order, working on all cores. */
  public void write(Document document, Supplier<RowWriter> writers, Out out) {
    if (sort == null) {
      new RecordBatches<>(
              () -> new Plain(writers.get()),
              bytes -> {
                out.write(bytes);
                return true;
              })
          .run(document, records, selection);
      return;
    }
    // What is to be written goes through the sort with its key, as fetching it later would be slow.
    sorted(
        document,
        sort,
        writers,
        (bytes, from, to) -> {
          int length = ByteBuffer.wrap(bytes).getInt(to - Integer.BYTES);
          out.write(bytes, to - Integer.BYTES - length, to - Integer.BYTES);
        });
  }

  /** The numbers of the records' rows, sorted. */
  public SortedRows sortedRows(Document document) {
    ScratchBuffer rows = new ScratchBuffer();
    try {
      sorted(
          document,
          requireNonNull(sort),
          null,
          (bytes, _, to) -> rows.append(bytes, to - ROW_BYTES, ROW_BYTES));
      return new SortedRows(
          rows,
          selection != null ? selection.frontier() : document.childrenEnd(records.container()));
    } catch (RuntimeException e) {
      rows.close();
      throw e;
    }
  }

  private void sorted(
      Document document,
      Sort by,
      @Nullable Supplier<RowWriter> writers,
      ExternalSort.Visitor visitor) {
    try (ExternalSort sorter = new ExternalSort()) {
      new RecordBatches<>(
              () -> new Keyed(by, writers == null ? null : writers.get(), sorter.newCollector()),
              _ -> true)
          .run(document, records, selection);
      sorter.merge(
          (bytes, from, to) -> {
            document.checkCancelled();
            visitor.visit(bytes, from, to);
          });
    }
  }

  /** Collects what is written for a batch. */
  private static final class Plain implements RecordBatches.Worker<byte[]> {
    private final RowWriter writer;
    private final Out out = Out.inMemory();

    Plain(RowWriter writer) {
      this.writer = writer;
    }

    @Override
    public void add(Value record) {
      writer.write(record, out);
    }

    @Override
    public byte[] finishBatch() {
      byte[] bytes = Arrays.copyOf(out.array(), out.size());
      out.clear();
      return bytes;
    }
  }

  /** Gives the sort each record's key and row, and then whatever is written and its length. */
  private static final class Keyed implements RecordBatches.Worker<Boolean> {
    private static final char ABSENT = 0xFF;

    private final PathWalker cells;
    private final boolean descending;
    private final @Nullable RowWriter writer;
    private final ExternalSort.Collector collector;
    private final Out entry = Out.inMemory();

    Keyed(Sort sort, @Nullable RowWriter writer, ExternalSort.Collector collector) {
      this.cells = new PathWalker(sort.column().steps());
      this.descending = sort.descending();
      this.writer = writer;
      this.collector = collector;
    }

    @Override
    public void add(Value record) {
      Value cell = record.kind().isText() ? null : cells.first(record);
      entry.clear();
      if (cell == null) {
        entry.write(ABSENT);
      } else {
        ValueKey.write(cell, entry);
        ValueKey.invert(entry, descending ? 0 : entry.size());
      }
      int start = number(record.row(), ROW_BYTES);
      if (writer != null) {
        writer.write(record, entry);
        number(entry.size() - start, Integer.BYTES);
      }
      collector.add(entry.array(), entry.size());
    }

    /** Appends a number, high byte first, and returns the entry's new size. */
    private int number(long value, int bytes) {
      for (int shift = 8 * (bytes - 1); shift >= 0; shift -= 8) {
        entry.write((char) (value >> shift & 0xFF));
      }
      return entry.size();
    }

    @Override
    public Boolean finishBatch() {
      return true;
    }
  }
}
