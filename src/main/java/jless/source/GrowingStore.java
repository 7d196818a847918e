package jless.source;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.BooleanSupplier;
import jless.base.InputException;
import jless.base.Threads;
import org.jspecify.annotations.Nullable;

/** A store that grows as a producer, on a background thread of its own, appends to it. */
public abstract sealed class GrowingStore implements Store permits Spool, Backlog {
  /** Writes the whole content of a store. The store is complete when this returns or throws. */
  public interface Producer {
    void writeTo(OutputStream out) throws IOException;
  }

  /** A write of this size suggests a file that is being piped in, rather than a live log. */
  private static final int BULK_BYTES = 4096;

  /** For this long after such a write, more is expected at once. */
  private static final long BURST_NANOS = 200_000_000;

  private final BooleanSupplier isLive;
  private volatile long size;
  private volatile boolean complete;
  private volatile boolean closed;
  private volatile long lastBulkNanos = System.nanoTime() - BURST_NANOS;
  private volatile @Nullable RuntimeException failure;

  /**
   * {@code isLive} says whether the producer is by now only passing on what happens to arrive, as
   * when it reads a pipe, or has reached the end of a followed file.
   */
  GrowingStore(BooleanSupplier isLive) {
    this.isLive = isLive;
  }

  /** Stores at least one of the bytes, at offset {@link #size}, and returns how many it stored. */
  abstract int append(byte[] bytes, int from, int length);

  /**
   * Starts the thread that runs the producer. Whatever it throws becomes {@link #failure}, so that
   * a reader does not mistake a crash for the end of the input.
   */
  final void fill(Producer producer) {
    Threads.start(
        "input",
        () -> {
          try {
            producer.writeTo(new StoreOutput());
          } catch (IOException e) {
            failure = new InputException(e);
          } catch (RuntimeException e) {
            failure = e;
          } catch (OutOfMemoryError _) {
            failure = new InputException("out of memory while converting the input");
          } catch (Error e) {
            failure = new IllegalStateException(e);
          } finally {
            finish();
          }
        });
  }

  private synchronized void finish() {
    complete = true;
    notifyAll();
  }

  private synchronized void grow(int length) {
    size += length;
    notifyAll();
  }

  @Override
  public final long size() {
    return size;
  }

  @Override
  public final boolean isComplete() {
    return complete;
  }

  @Override
  public final boolean isPouring() {
    return !complete && (!isLive.getAsBoolean() || System.nanoTime() - lastBulkNanos < BURST_NANOS);
  }

  @Override
  public synchronized void awaitMore(long known) {
    while (size <= known && !complete) {
      Threads.await(this, 0);
    }
  }

  @Override
  public final @Nullable RuntimeException failure() {
    return closed ? null : failure;
  }

  final boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
    finish();
  }

  private final class StoreOutput extends OutputStream {
    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
      if (length >= BULK_BYTES) {
        lastBulkNanos = System.nanoTime();
      }
      for (int done = 0; done < length; ) {
        if (closed) {
          throw new InputException("the input was closed");
        }
        int stored = append(bytes, from + done, length - done);
        grow(stored);
        done += stored;
      }
    }
  }
}
