package jless.query.stage;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import jless.base.Batches;
import jless.base.Cores;
import jless.base.Notices;
import jless.format.Numbers;
import jless.format.Out;
import jless.query.Sink;
import jless.query.Sort;
import jless.query.sort.ExternalSort;
import jless.query.sort.SortKeys;
import jless.records.InputRecord;
import jless.records.Sources;
import jless.source.ScratchBuffer;

/**
 * Sorts the records on all cores, and passes them on once it has had the last. Each goes through
 * the sort with its key, as fetching it again afterwards would be slow.
 */
final class SortStage implements Sink, AutoCloseable {
  /** A longer record waits outside the sort, whose merge holds an entry from every run at once. */
  private static final int LONGEST_INLINE = 1 << 12;

  private static final int BATCH_BYTES = 1 << 17;
  private static final int POINTER_BYTES = Long.BYTES + Integer.BYTES;

  private final ScratchBuffer longRecords = new ScratchBuffer();
  private final Sort sort;
  private final long wanted;
  private final Sources sources;
  private final Sink next;
  private final ExternalSort sorter;
  private final Worker own;
  private final LongAdder textLines = new LongAdder();

  /** No more than the first {@code wanted} records will be asked for. */
  SortStage(Sort sort, long wanted, Sources sources, Sink next) {
    this.sort = sort;
    this.wanted = wanted;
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
    Output output = new Output();
    sorter.merge(output);
    output.finish();
  }

  /** Reads the sorted records back and passes them on, in batches on all cores. */
  private final class Output implements ExternalSort.Visitor {
    private final Batches<InputRecord> batches = new Batches<>(next::newWorker, new Cores());

    /** The entries of the next batch, each after its length. */
    private final Out entries = Out.inMemory();

    private long firstRank;
    private long rank;
    private long recordBytes;

    @Override
    public boolean visit(byte[] bytes, int from, int to) {
      SortKeys.writeNumber(to - from, Integer.BYTES, entries);
      entries.write(bytes, from, to);
      recordBytes += ByteBuffer.wrap(bytes).getInt(to - Integer.BYTES);
      rank++;
      if (rank >= wanted || recordBytes < BATCH_BYTES) {
        return rank < wanted;
      }
      // Huge records are read back one at a time, so that memory holds only one.
      return recordBytes > 2 * BATCH_BYTES
          ? batches.runHere(takeBatch())
          : batches.submit(takeBatch());
    }

    void finish() {
      var _ = batches.runHere(takeBatch());
    }

    private Consumer<Batches.Worker<InputRecord>> takeBatch() {
      ByteBuffer batch = ByteBuffer.wrap(entries.toByteArray());
      long first = firstRank;
      entries.clear();
      firstRank = rank;
      recordBytes = 0;
      return worker -> {
        RecordCodec codec = new RecordCodec(sources);
        for (long each = first; batch.hasRemaining(); each++) {
          int length = batch.getInt();
          batch.position(batch.position() + length);
          InputRecord record = recordIn(batch.array(), batch.position(), codec);
          worker.add(record.withValue(record.value(), each));
        }
      };
    }
  }

  private InputRecord recordIn(byte[] entry, int entryEnd, RecordCodec codec) {
    int end = entryEnd - Integer.BYTES;
    int length = ByteBuffer.wrap(entry).getInt(end);
    if (length <= LONGEST_INLINE) {
      return codec.read(entry, end - length, end);
    }
    byte[] bytes = new byte[length];
    longRecords.read(ByteBuffer.wrap(entry).getLong(entryEnd - POINTER_BYTES), bytes, 0, length);
    return codec.read(bytes, 0, length);
  }

  /** Returns the offset at which a long record is kept. */
  private synchronized long setAside(Out record) {
    long offset = longRecords.size();
    longRecords.append(record.array(), 0, record.size());
    return offset;
  }

  @Override
  public void close() {
    sorter.close();
    longRecords.close();
  }

  /**
   * Gives the sort each record's key, its place in the input, the record or its offset, and the
   * record's length.
   */
  private final class Worker implements Batches.Worker<InputRecord> {
    private final SortKeys keys = new SortKeys(sort);
    private final RecordCodec codec = new RecordCodec(sources);
    private final ExternalSort.Collector collector = sorter.newCollector();
    private final Out entry = Out.inMemory();
    private final Out encoded = Out.inMemory();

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
        codec.write(record, encoded.clear());
        if (encoded.size() <= LONGEST_INLINE) {
          entry.write(encoded.array(), 0, encoded.size());
        } else {
          SortKeys.writeNumber(setAside(encoded), Long.BYTES, entry);
        }
        SortKeys.writeNumber(encoded.size(), Integer.BYTES, entry);
        collector.add(entry.array(), entry.size());
      }
    }

    @Override
    public BooleanSupplier endBatch() {
      return () -> true;
    }
  }
}
