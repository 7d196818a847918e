package jless.output.sink;

import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.format.Out;
import jless.query.Sink;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** A sink that writes something for each record by itself, and so can do that on any core. */
public abstract class WritingSink implements Sink {

  protected final Out out;

  private @Nullable BiConsumer<InputRecord, Out> own;
  private boolean started;

  protected WritingSink(Out out) {
    this.out = out;
  }

  /** Returns what writes a record, for one thread. */
  protected abstract BiConsumer<InputRecord, Out> newWriter();

  /** Whether what it writes for a record depends on the records before it. */
  protected boolean isOrdered() {
    return false;
  }

  /** Writes what comes before the first record, such as a header. */
  protected void begin() {}

  /** Calls {@link #begin}, unless that has been done. */
  protected final void start() {
    if (!started) {
      started = true;
      begin();
    }
  }

  @Override
  public boolean add(InputRecord record) {
    start();
    if (own == null) {
      own = newWriter();
    }
    own.accept(record, out);
    return true;
  }

  @Override
  public final Batches.Worker<InputRecord> newWorker() {
    if (isOrdered()) {
      return Sink.super.newWorker();
    }
    Batches.Worker<InputRecord> worker =
        new WritingWorker<>(out, newWriter(), InputRecord::kept, this::add);
    return new Batches.Worker<>() {
      @Override
      public void add(InputRecord record) {
        worker.add(record);
      }

      @Override
      public BooleanSupplier endBatch() {
        BooleanSupplier delivery = worker.endBatch();
        return () -> {
          start();
          return delivery.getAsBoolean();
        };
      }
    };
  }
}
