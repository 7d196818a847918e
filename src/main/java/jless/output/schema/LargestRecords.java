package jless.output.schema;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.query.Sink;
import jless.records.InputRecord;

/**
 * Finds the records and text lines that take the most bytes. Any thread may ask how far it has got.
 */
public final class LargestRecords implements Sink {
  private static final int MOST = 1000;
  private static final Comparator<Sized> LARGEST_FIRST =
      Comparator.comparingLong((Sized each) -> -each.bytes()).thenComparingLong(Sized::row);

  /** The record that starts at a row. */
  public record Sized(long row, long bytes) {}

  /** The largest in order, and the number and the bytes of all. */
  public record Result(List<Sized> largest, long count, long bytes) {}

  private final PriorityQueue<Sized> largest = new PriorityQueue<>(LARGEST_FIRST.reversed());
  private long count;
  private long bytes;

  /** A record must be larger than this to be among the largest. */
  private volatile long threshold = -1;

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.PARALLEL || trait == Trait.SHOWS_TEXT;
  }

  @Override
  public boolean add(InputRecord record) {
    Batches.Worker<InputRecord> worker = newWorker();
    worker.add(record);
    return worker.endBatch().getAsBoolean();
  }

  @Override
  public Batches.Worker<InputRecord> newWorker() {
    return new Batches.Worker<>() {
      private long batchCount;
      private long batchBytes;

      @Override
      public void add(InputRecord record) {
        long size = record.size();
        batchCount++;
        batchBytes += size;
        // At once, since the batch cannot end before a huge record after this one has been read.
        if (size > threshold) {
          offer(new Sized(record.value().row(), size));
        }
      }

      @Override
      public BooleanSupplier endBatch() {
        addTotals(batchCount, batchBytes);
        batchCount = 0;
        batchBytes = 0;
        return () -> true;
      }
    };
  }

  private synchronized void offer(Sized record) {
    largest.add(record);
    if (largest.size() > MOST) {
      threshold = largest.remove().bytes();
    }
  }

  private synchronized void addTotals(long moreRecords, long moreBytes) {
    count += moreRecords;
    bytes += moreBytes;
  }

  public synchronized Result soFar() {
    return new Result(largest.stream().sorted(LARGEST_FIRST).toList(), count, bytes);
  }
}
