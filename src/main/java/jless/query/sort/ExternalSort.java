package jless.query.sort;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import jless.base.Words;
import jless.format.Out;
import jless.source.ScratchBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of byte strings, unsigned, in bounded memory: each thread sorts runs of a few
 * megabytes, which wait in a scratch file to be merged. No string may be the start of another.
 */
public final class ExternalSort implements AutoCloseable {
  private static final int RUN_BYTES = 2 << 20;

  /** The merge divides this much memory among the runs, within the next two limits. */
  private static final int MERGE_BYTES = 4 << 20;

  private static final int LEAST_READ = 1 << 9;
  private static final int MOST_READ = 1 << 15;

  /** A run is sorted as longs that hold five bytes of a string above its index. */
  private static final int CHUNK = 5;

  private static final int INDEX_BITS = 64 - 8 * CHUNK;

  /** Is shown the strings in order, and returns whether to go on. */
  public interface Visitor {
    boolean visit(byte[] bytes, int from, int to);
  }

  private final ScratchBuffer runs = new ScratchBuffer();
  private final List<Run> extents = new ArrayList<>();
  private final List<Collector> collectors = new ArrayList<>();
  private final long wanted;
  private final int runBytes;

  /** Only the {@code wanted} least strings are sure to be kept. */
  public ExternalSort(long wanted) {
    this(wanted, RUN_BYTES);
  }

  ExternalSort(long wanted, int runBytes) {
    this.wanted = wanted;
    this.runBytes = runBytes;
  }

  /** A way in for one more thread. */
  public synchronized Collector newCollector() {
    collectors.add(new Collector());
    return collectors.getLast();
  }

  /** Visits all the strings, once every thread has stopped adding them. */
  public void merge(Visitor visitor) {
    collectors.forEach(Collector::flush);
    collectors.clear();
    PriorityQueue<Run> queue = new PriorityQueue<>(Run::compare);
    extents.stream().filter(Run::advance).forEach(queue::add);
    while (!queue.isEmpty()) {
      Run least = queue.remove();
      Run rival = queue.peek();
      boolean more;
      do {
        if (!visitor.visit(least.buffer, least.start, least.end)) {
          return;
        }
        more = least.advance();
      } while (more && (rival == null || least.compare(rival) < 0));
      if (more) {
        queue.add(least);
      }
    }
  }

  @Override
  public void close() {
    runs.close();
  }

  /** Eight bytes as a number that compares as they do, with zeros for those from {@code end} on. */
  private static long wordAt(byte[] bytes, int from, int end) {
    if (from + Long.BYTES <= end) {
      return Long.reverseBytes(Words.get(bytes, from));
    }
    long word = 0;
    for (int i = from; i < from + Long.BYTES; i++) {
      word = (word << Byte.SIZE) | (i < end ? bytes[i] & 0xFF : 0);
    }
    return word;
  }

  /** One thread's strings. Each is held after its length, as it is in a run. */
  public final class Collector {
    private final Out strings = Out.inMemory();
    private int[] starts = new int[256];
    private long[] order = {};
    private int count;

    /** The greatest string that can still be among the wanted ones; null until that is known. */
    private byte @Nullable [] cutoff;

    /** False if a string that starts with these bytes cannot be among those that are wanted. */
    public boolean mayWant(byte[] start, int length) {
      return cutoff == null
          || Arrays.compareUnsigned(start, 0, length, cutoff, 0, cutoff.length) < 0;
    }

    public void add(byte[] bytes, int length) {
      if (count > 0 && (long) strings.size() + length + 12L * count > runBytes) {
        flush();
      }
      if (count + 1 == starts.length) {
        starts = Arrays.copyOf(starts, 2 * count);
      }
      for (int shift = 24; shift >= 0; shift -= 8) {
        strings.write((char) (length >> shift & 0xFF));
      }
      starts[++count] = strings.write(bytes, 0, length).size();
    }

    private void flush() {
      if (order.length < count) {
        order = new long[starts.length];
      }
      for (int i = 0; i < count; i++) {
        order[i] = i;
      }
      sort(0, count, Integer.BYTES);
      if (wanted > 0 && count >= wanted) {
        count = (int) wanted;
        int last = indexOf(order[count - 1]);
        cutoff =
            Arrays.copyOfRange(strings.array(), starts[last] + Integer.BYTES, starts[last + 1]);
      }
      synchronized (ExternalSort.this) {
        long start = runs.size();
        for (int i = 0; i < count; i++) {
          int index = indexOf(order[i]);
          runs.append(strings.array(), starts[index], starts[index + 1] - starts[index]);
        }
        extents.add(new Run(start, runs.size()));
      }
      strings.clear();
      count = 0;
    }

    /**
     * Sorts strings that agree up to an offset by their next bytes, and each tie by those after.
     */
    private void sort(int from, int to, int agreed) {
      int offset = agreed;
      boolean allTied = true;
      for (; allTied && to - from > 1; offset += CHUNK) {
        for (int i = from; i < to; i++) {
          order[i] = chunk(indexOf(order[i]), offset);
        }
        Arrays.sort(order, from, to);
        allTied = isTie(from, to - 1);
      }
      for (int first = from, end; first < to - 1; first = end) {
        end = first + 1;
        while (end < to && isTie(first, end)) {
          end++;
        }
        if (end - first > 1) {
          sort(first, end, offset);
        }
      }
    }

    private boolean isTie(int one, int other) {
      return (order[one] ^ order[other]) >>> INDEX_BITS == 0;
    }

    private long chunk(int index, int offset) {
      long chunk =
          wordAt(strings.array(), starts[index] + offset, starts[index + 1]) >>> INDEX_BITS;
      return (chunk << INDEX_BITS | index) ^ Long.MIN_VALUE; // So that signed order is unsigned.
    }

    private static int indexOf(long entry) {
      return (int) entry & ((1 << INDEX_BITS) - 1);
    }
  }

  /** A sorted stretch of the scratch file, and the string in it that is next. */
  private final class Run {
    private final long limit;
    private long position;
    private byte[] buffer = {};
    private int start;
    private int end;
    private int filled;

    // The start of the string, which settles most comparisons.
    private long firstWord;
    private long secondWord;

    Run(long position, long limit) {
      this.position = position;
      this.limit = limit;
    }

    int compare(Run other) {
      if (firstWord != other.firstWord) {
        return Long.compareUnsigned(firstWord, other.firstWord);
      }
      if (secondWord != other.secondWord) {
        return Long.compareUnsigned(secondWord, other.secondWord);
      }
      return Arrays.compareUnsigned(buffer, start, end, other.buffer, other.start, other.end);
    }

    boolean advance() {
      if (end == filled && position == limit) {
        return false;
      }
      require(Integer.BYTES);
      int length = ByteBuffer.wrap(buffer).getInt(end);
      require(Integer.BYTES + length);
      start = end + Integer.BYTES;
      end = start + length;
      firstWord = wordAt(buffer, start, end);
      secondWord = wordAt(buffer, start + Long.BYTES, end);
      return true;
    }

    /** Makes sure that so many bytes after the present string are in the buffer. */
    private void require(int count) {
      if (filled - end >= count) {
        return;
      }
      int usual = Math.clamp(MERGE_BYTES / extents.size(), LEAST_READ, MOST_READ);
      byte[] target = buffer.length < count ? new byte[Math.max(count, usual)] : buffer;
      System.arraycopy(buffer, end, target, 0, filled - end);
      buffer = target;
      filled -= end;
      end = 0;
      int more = (int) Math.min(buffer.length - filled, limit - position);
      runs.read(position, buffer, filled, more);
      position += more;
      filled += more;
    }
  }
}
