package jless.output.diff;

import java.util.function.Consumer;
import jless.base.Threads;
import jless.format.Out;
import jless.source.ScratchBuffer;
import jless.source.ScratchLongs;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * The new input with the old values put in among its bytes. Only those are copied. It grows as far
 * as the comparison has come.
 */
final class MergedStore implements Store {
  /** A stretch of one of the two stores that it is made from. */
  private record Piece(Store store, long offset, long length) {}

  private final Store newer;
  private final ScratchBuffer olds = new ScratchBuffer();

  /** For each insertion, where it starts here and where it ends in {@link #olds}. */
  private final ScratchLongs insertions = new ScratchLongs();

  private final Out out = new Out(olds.output(), false, false);

  private long lastInsertion;
  private volatile long size;
  private volatile boolean complete;
  private volatile @Nullable RuntimeException failure;

  MergedStore(Store newer) {
    this.newer = newer;
  }

  /** Puts some text before an offset of the new input, which must not be in sight yet. */
  void insert(long offset, Consumer<Out> text) {
    long start = offset + olds.size();
    lastInsertion = offset;
    text.accept(out);
    out.flush();
    synchronized (this) {
      insertions.add(start);
      insertions.add(olds.size());
    }
  }

  /** Brings into sight all up to an offset of the new input, and all that has been inserted. */
  synchronized void extendTo(long offset) {
    size = Math.max(offset, lastInsertion) + olds.size();
    notifyAll();
  }

  /** Says that it will grow no more, and why if that is not because it has all. */
  synchronized void end(@Nullable RuntimeException reason) {
    failure = reason;
    complete = true;
    notifyAll();
  }

  @Override
  public void read(long offset, byte[] into, int at, int length) {
    for (int done = 0; done < length; ) {
      Piece piece = pieceAt(offset + done);
      int count = (int) Math.min(length - done, piece.length());
      piece.store().read(piece.offset(), into, at + done, count);
      done += count;
    }
  }

  private synchronized Piece pieceAt(long offset) {
    long begun = insertions.countUpTo(offset, 2);
    long inserted = begun == 0 ? 0 : insertions.get(2 * begun - 1);
    if (begun > 0) {
      long inOlds =
          offset - insertions.get(2 * begun - 2) + (begun == 1 ? 0 : insertions.get(2 * begun - 3));
      if (inOlds < inserted) {
        return new Piece(olds, inOlds, inserted - inOlds);
      }
    }
    long next = 2 * begun < insertions.size() ? insertions.get(2 * begun) : Long.MAX_VALUE;
    return new Piece(newer, offset - inserted, next - offset);
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public boolean isComplete() {
    return complete;
  }

  @Override
  public boolean isPouring() {
    return !complete;
  }

  @Override
  public synchronized void awaitMore(long known) {
    while (size <= known && !complete) {
      Threads.await(this, 0);
    }
  }

  @Override
  public @Nullable RuntimeException failure() {
    return failure;
  }

  @Override
  public boolean isConverted() {
    return newer.isConverted();
  }

  @Override
  public synchronized void close() {
    complete = true;
    notifyAll();
    olds.close();
    insertions.close();
  }
}
