package jless.query.stage;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.base.Notices;
import jless.format.Numbers;
import jless.format.Out;
import jless.query.Sink;
import jless.query.Sort;
import jless.query.sort.ExternalSort;
import jless.query.sort.SortKeys;
import jless.records.InputRecord;
import jless.records.Sources;

/**
 * Sorts the records on all cores, and passes them on once it has had the last. Each goes through
 * the sort with its key, as fetching it again afterwards would be slow.
 */
final class SortStage implements Sink, AutoCloseable {
  private final Sort sort;
  private final Sources sources;
  private final Sink next;
  private final ExternalSort sorter;
  private final Worker own;
  private final LongAdder textLines = new LongAdder();

  /** No more than the first {@code wanted} records will be asked for. */
  SortStage(Sort sort, long wanted, Sources sources, Sink next) {
    this.sort = sort;
    this.sources = sources;
    this.next = next;
    this.sorter = new ExternalSort(wanted);
    this.own = new Worker();
  }

  @Override
  public boolean add(InputRecord record) {
    own.add(record);
    return true;
  }

  @Override
  public Batches.Worker<InputRecord> newWorker() {
    return new Worker();
  }

  /** Passes on the records in order, for as long as they are wanted. */
  void release(Notices notices) {
    if (textLines.sum() > 0) {
      String lines = Numbers.counted(textLines.sum(), "text line");
      notices.add(lines, "the sort leaves out " + lines);
    }
    RecordCodec codec = new RecordCodec(sources);
    long[] rank = {0};
    sorter.merge(
        (bytes, _, to) -> {
          int end = to - Integer.BYTES;
          InputRecord record = codec.read(bytes, end - ByteBuffer.wrap(bytes).getInt(end), end);
          return next.add(record.withValue(record.value(), rank[0]++));
        });
  }

  @Override
  public void close() {
    sorter.close();
  }

  /**
   * Gives the sort each record's key, its place in the input, the record, and the record's length.
   */
  private final class Worker implements Batches.Worker<InputRecord> {
    private final SortKeys keys = new SortKeys(sort);
    private final RecordCodec codec = new RecordCodec(sources);
    private final ExternalSort.Collector collector = sorter.newCollector();
    private final Out entry = Out.inMemory();

    /** Keeps the results of one record in order, as they share its place. */
    private long added;

    @Override
    public void add(InputRecord record) {
      if (record.isText()) {
        textLines.add(record.value().token().length() > 0 ? 1 : 0);
        return;
      }
      keys.write(record, entry.clear());
      SortKeys.writeNumber(record.sequence(), Long.BYTES, entry);
      SortKeys.writeNumber(added++, Long.BYTES, entry);
      if (collector.mayWant(entry.array(), entry.size())) {
        int start = entry.size();
        codec.write(record, entry);
        SortKeys.writeNumber(entry.size() - start, Integer.BYTES, entry);
        collector.add(entry.array(), entry.size());
      }
    }

    @Override
    public BooleanSupplier endBatch() {
      return () -> true;
    }
  }
}
