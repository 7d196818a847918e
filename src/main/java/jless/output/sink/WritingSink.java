package jless.output.sink;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import jless.base.Batches;
import jless.format.Out;
import jless.query.Sink;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** A sink that writes something for each record by itself, and so can do that on any core. */
public abstract class WritingSink implements Sink {
  /** A buffer that has grown beyond this for some huge record is not kept. */
  private static final int LARGEST_SPARE = 2 << 20;

  protected final Out out;
  private final Queue<Out> spare = new ConcurrentLinkedQueue<>();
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
    return isOrdered() ? Sink.super.newWorker() : new Worker();
  }

  private final class Worker implements Batches.Worker<InputRecord> {
    private final BiConsumer<InputRecord, Out> writer = newWriter();
    private Out text = emptyText();

    private Out emptyText() {
      Out used = spare.poll();
      return used != null ? used : new Out(null, out.isGuarded(), out.isColored());
    }

    @Override
    public void add(InputRecord record) {
      writer.accept(record, text);
    }

    @Override
    public BooleanSupplier endBatch() {
      Out written = text;
      text = emptyText();
      return () -> {
        start();
        out.write(written.array(), 0, written.size());
        if (written.array().length <= LARGEST_SPARE) {
          spare.add(written.clear());
        }
        return true;
      };
    }
  }
}
