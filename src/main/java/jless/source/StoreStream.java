package jless.source;

import java.io.IOException;
import jless.base.BulkInputStream;
import jless.base.InputException;

/** Reads a store in order, as an input stream. */
final class StoreStream extends BulkInputStream {
  private final Store store;
  private final boolean waits;
  private long position;

  /** Unless it {@code waits}, the stream ends with the bytes that have arrived. */
  StoreStream(Store store, long position, boolean waits) {
    this.store = store;
    this.position = position;
    this.waits = waits;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    try {
      if (waits) {
        store.awaitMore(position);
      }
      int count = (int) Math.min(length, store.size() - position);
      if (count == 0 && length > 0) {
        RuntimeException failure = store.failure();
        if (failure != null) {
          throw failure;
        }
        return -1;
      }
      store.read(position, into, at, count);
      position += count;
      return count;
    } catch (InputException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
