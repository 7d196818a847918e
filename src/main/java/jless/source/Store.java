package jless.source;

import java.util.function.ObjIntConsumer;
import jless.base.InputException;
import jless.base.Location;
import jless.source.yaml.Markup;
import jless.source.yaml.SourceMap;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read at any offset, from any thread, while more may be arriving. */
public interface Store extends AutoCloseable {
  /** The number of bytes so far. It is final only if {@link #isComplete} returned true before. */
  long size();

  /** Whether the last byte has arrived. */
  boolean isComplete();

  /**
   * Copies bytes into an array. The range must end at or before {@link #size}.
   *
   * @throws InputException if the bytes are gone, for example because the file was truncated
   */
  void read(long offset, byte[] into, int at, int length);

  /** Does the same as {@link #read}, but is faster for small reads at scattered offsets. */
  default void peek(long offset, byte[] into, int at, int length) {
    read(offset, into, at, length);
  }

  /**
   * Whether more bytes are arriving in bulk, so that it is worth waiting for the end. This is true
   * of a file that is being decompressed, and false of a live log that gets a line now and then.
   */
  default boolean isPouring() {
    return false;
  }

  /** Blocks until there are more than {@code size} bytes, or no more will come. */
  default void awaitMore(long size) {}

  /** Blocks until there are so many bytes or no more will come, and returns whether there are. */
  default boolean awaitSize(long bytes) {
    while (!isComplete() && size() < bytes) {
      awaitMore(size());
    }
    return size() >= bytes;
  }

  /** Promises that nothing below {@code offset} will be read again. */
  default void release(long offset) {}

  /**
   * Promises that nothing below {@code offset} will be read again, and that no place will be
   * {@linkplain #locate located}.
   */
  default void discard(long offset) {
    release(offset);
  }

  /** Hears that the reader has reached {@code offset}, which lets a producer read further. */
  default void reach(long offset) {}

  /** The line and column of the byte at {@code offset}, which must not have been released. */
  default Location locate(long offset) {
    LineCounter counter = new LineCounter();
    counter.add(this, 0, offset);
    return counter.location();
  }

  /**
   * What stopped the store before the end of its input, or null if nothing did. An {@link
   * InputException} is a fault in the input; any other exception is a bug in this program.
   */
  default @Nullable RuntimeException failure() {
    return null;
  }

  /**
   * Whether the bytes are converted YAML, which is known once there are any. See {@link Markup}.
   */
  default boolean isConverted() {
    return false;
  }

  /** The way back from converted YAML to its source. Only the viewer's stores have one. */
  default @Nullable SourceMap sourceMap() {
    return null;
  }

  /** Hears that a number such as {@code 0755} has been used or written without its zeros. */
  default void noteDroppedZeros(String spelled, String json) {}

  @Override
  default void close() {}

  /**
   * Passes on all its bytes as they arrive, and releases them.
   *
   * @param reader takes an array and how many of its bytes count
   * @throws InputException if the input fails before its end
   */
  default void drain(ObjIntConsumer<byte[]> reader) {
    byte[] buffer = new byte[1 << 16];
    for (long done = 0; !isComplete() || done < size(); awaitMore(done)) {
      int length = (int) Math.min(buffer.length, size() - done);
      read(done, buffer, 0, length);
      if (length > 0) {
        reader.accept(buffer, length);
      }
      done += length;
      release(done);
    }
    RuntimeException failure = failure();
    if (failure != null) {
      throw failure;
    }
  }
}
