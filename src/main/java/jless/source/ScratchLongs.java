package jless.source;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list of longs of any length, for tables that are read at random. The first megabyte is on the
 * heap. The rest is in a mapped scratch file, which the system can page out. Not thread-safe.
 */
public final class ScratchLongs implements AutoCloseable {
  private static final int ON_HEAP = 1 << 17;
  private static final int CHUNK_BITS = 19;
  private static final int CHUNK = 1 << CHUNK_BITS;

  private final List<LongBuffer> chunks = new ArrayList<>(0);
  private long[] head = {};
  private @Nullable ScratchFile file;
  private long size;

  /** A list of so many zeros. */
  public static ScratchLongs zeros(long count) {
    ScratchLongs zeros = new ScratchLongs();
    zeros.reserve(count);
    zeros.size = count;
    return zeros;
  }

  public long size() {
    return size;
  }

  public long get(long index) {
    return index < ON_HEAP
        ? head[(int) index]
        : chunkOf(index).get((int) (index - ON_HEAP) & (CHUNK - 1));
  }

  public void set(long index, long value) {
    if (index < ON_HEAP) {
      head[(int) index] = value;
    } else {
      chunkOf(index).put((int) (index - ON_HEAP) & (CHUNK - 1), value);
    }
  }

  private LongBuffer chunkOf(long index) {
    return chunks.get((int) ((index - ON_HEAP) >>> CHUNK_BITS));
  }

  public void add(long value) {
    if (size >= head.length) {
      reserve(size + 1);
    }
    set(size++, value);
  }

  /** Drops all but the first so many. */
  public void truncate(long count) {
    size = count;
  }

  /**
   * Among entries of {@code stride} longs whose first ones ascend, how many have a first one that
   * is no greater than a value.
   */
  public long countUpTo(long value, int stride) {
    long low = 0;
    for (long high = size / stride; low < high; ) {
      long middle = (low + high) >>> 1;
      if (get(middle * stride) <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void reserve(long count) {
    if (count > head.length && head.length < ON_HEAP) {
      head = Arrays.copyOf(head, (int) Math.min(ON_HEAP, Math.max(count, 2L * head.length + 8)));
    }
    while (count > ON_HEAP + (long) chunks.size() * CHUNK) {
      if (file == null) {
        file = new ScratchFile();
      }
      chunks.add(
          file.mapZeros((long) chunks.size() * CHUNK * Long.BYTES, CHUNK * Long.BYTES)
              .asLongBuffer());
    }
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
