package jless.source;

import jless.base.InputException;
import jless.base.Location;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read at any offset, from any thread, while more may be arriving. */
public interface Store extends AutoCloseable {
  /** The number of bytes there are now. It is final if {@link #isComplete} was true beforehand. */
  long size();

  /** Whether the last byte has arrived. */
  boolean isComplete();

  /**
   * Copies bytes that lie below {@link #size}.
   *
   * @throws InputException if they are no longer there
   */
  void read(long offset, byte[] into, int at, int length);

  /** Like {@link #read}, for jumping about in a file rather than passing through it. */
  default void peek(long offset, byte[] into, int at, int length) {
    read(offset, into, at, length);
  }

  /** Whether bytes are pouring in, so that the end is worth waiting for. A live log trickles. */
  default boolean isPouring() {
    return false;
  }

  /** Blocks until there are more than {@code size} bytes, or no more will come. */
  default void awaitMore(long size) {}

  /** Promises that nothing below {@code offset} will be read again. */
  default void release(long offset) {}

  /** Where the byte at {@code offset}, which has not been released, is in the text. */
  default Location locate(long offset) {
    LineCounter counter = new LineCounter();
    counter.add(this, 0, offset);
    return counter.location();
  }

  /** Why the store ended before the input did: an {@link InputException}, or else a bug. */
  default @Nullable RuntimeException failure() {
    return null;
  }

  @Override
  default void close() {}
}
