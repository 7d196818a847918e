package jless.source;

import java.io.IOException;
import java.io.OutputStream;
import jless.base.InputException;
import jless.base.Threads;
import org.jspecify.annotations.Nullable;

/** A store that one background thread fills. */
public abstract sealed class GrowingStore implements Store permits Spool, Backlog {
  /** Writes all of a store's bytes. */
  public interface Producer {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int BULK_BYTES = 4096;
  private static final long POURING_NANOS = 200_000_000;

  private final boolean endless;
  private volatile long size;
  private volatile boolean complete;
  private volatile boolean closed;
  private volatile long lastBulkNanos = System.nanoTime() - POURING_NANOS;
  private volatile @Nullable RuntimeException failure;

  /** An {@code endless} store is fed by something that may never stop, such as a pipe. */
  GrowingStore(boolean endless) {
    this.endless = endless;
  }

  /** Keeps some of the bytes, at offset {@link #size}, and returns how many. */
  abstract int keep(byte[] bytes, int from, int length);

  /** Starts the thread that runs the producer. */
  final void fill(Producer producer) {
    Threads.start(
        "input",
        () -> {
          try {
            producer.writeTo(new Inlet());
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
    return !complete && (!endless || System.nanoTime() - lastBulkNanos < POURING_NANOS);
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

  private final class Inlet extends OutputStream {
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
        int kept = keep(bytes, from + done, length - done);
        grow(kept);
        done += kept;
      }
    }
  }
}
