package jless.log.stream;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import jless.base.Threads;
import jless.base.Words;
import jless.format.Out;
import jless.json.ValueStream;
import jless.log.QuickReader;
import jless.log.Recognition;
import jless.log.formats.Level;
import jless.log.time.TimeWindow;
import jless.log.time.Timestamp;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.Backlog;
import jless.source.FileStore;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * Takes out of a large file, on all cores and before the scan, the records whose fate is certain
 * from a {@link QuickReader}: those that a level or a range hides, and those that a timeline only
 * counts. Each leaves a blank line, so the others keep their numbers.
 *
 * <p>How the scan reads a line depends on the lines round it, and a line with no time goes with the
 * one before. So the first few records of each unbroken run stay, and so does the last.
 */
public final class LineSieve implements AutoCloseable {
  /** A smaller file does not repay the start. */
  private static final long SMALLEST_FILE = 2 << 20;

  private static final int CHUNK_BYTES = 1 << 18;
  private static final int CHUNKS_AHEAD = 2 * Threads.WORKERS + 2;
  private static final int KEPT_AT_START = 4;

  /** What a chunk has left, and what was taken out of it. */
  private static final class Sifted {
    final Out text = Out.inMemory();
    final Timeline.Marks marks = new Timeline.Marks();
    long taken;
  }

  /** A thread's reader and buffer. */
  @SuppressWarnings("ArrayRecordComponent") // Tools are never compared.
  private record Tools(QuickReader reader, byte[] bytes) {}

  /** The records that have been taken out, of which those in the timeline count as shown. */
  final AtomicReference<LineCounts> counts = new AtomicReference<>(LineCounts.NONE);

  private final Store file;
  private final Criteria criteria;
  private final @Nullable Timeline timeline;
  private final ThreadLocal<Tools> tools;
  private final Queue<Sifted> spare = new ConcurrentLinkedQueue<>();
  private final ExecutorService workers =
      Executors.newFixedThreadPool(Threads.WORKERS, work -> Threads.daemon("sieve", work));

  private final Store output;
  private volatile long position;

  private LineSieve(
      Store file, Criteria criteria, Recognition recognition, @Nullable Timeline timeline) {
    this.file = file;
    this.criteria = criteria;
    this.timeline = timeline;
    this.tools =
        ThreadLocal.withInitial(
            () ->
                new Tools(new QuickReader(recognition), new byte[CHUNK_BYTES + QuickReader.SLACK]));
    this.output = Backlog.of(this::writeTo);
  }

  /** Starts a sieve, or returns null if it would be of no use. It adds to any timeline. */
  static @Nullable LineSieve of(
      Store store, Criteria criteria, Recognition recognition, @Nullable Timeline timeline) {
    boolean counts = timeline != null && criteria.where().isEmpty() && criteria.grep() == null;
    boolean useful =
        store instanceof FileStore
            && store.size() >= SMALLEST_FILE
            && !criteria.hasContext()
            && criteria.take() == Long.MAX_VALUE
            && (counts || criteria.level() != null || !criteria.window().isAll());
    return useful ? new LineSieve(store, criteria, recognition, counts ? timeline : null) : null;
  }

  /** The values that are left. The observer hears how far the file itself has been read. */
  public ValueStream values(Dialect dialect, ValueStream.Observer observer) {
    return new ValueStream(
        new Scan(output, dialect),
        new ValueStream.Observer() {
          @Override
          public void paused() {
            observer.paused();
          }

          @Override
          public void reached(long offset) {
            observer.reached(position);
          }
        });
  }

  private void writeTo(OutputStream out) throws IOException {
    Deque<CompletableFuture<Sifted>> ahead = new ArrayDeque<>();
    try {
      for (long next = 0; next < file.size() || !ahead.isEmpty(); ) {
        for (; next < file.size() && ahead.size() < CHUNKS_AHEAD; next += CHUNK_BYTES) {
          long offset = next;
          ahead.add(CompletableFuture.supplyAsync(() -> sift(offset), workers));
        }
        Sifted chunk = Threads.result(ahead.remove());
        counts.accumulateAndGet(
            new LineCounts(chunk.taken, 0, chunk.marks.size()), LineCounts::plus);
        if (timeline != null) {
          timeline.add(chunk.marks);
        }
        position = Math.min(file.size(), position + CHUNK_BYTES);
        out.write(chunk.text.array(), 0, chunk.text.size());
        spare.add(chunk);
      }
    } finally {
      workers.shutdown();
    }
  }

  /** The parts of lines at a chunk's ends stay, and so join up with those of its neighbours. */
  private Sifted sift(long offset) {
    Sifted chunk = Objects.requireNonNullElseGet(spare.poll(), Sifted::new);
    chunk.text.clear();
    chunk.marks.clear();
    chunk.taken = 0;
    byte[] bytes = tools.get().bytes();
    int length = (int) Math.min(CHUNK_BYTES, file.size() - offset);
    file.read(offset, bytes, 0, length);
    int first = Math.min(length, Words.indexOf(bytes, 0, length, '\n') + 1);
    int last = length;
    while (last > first && bytes[last - 1] != '\n') {
      last--;
    }
    // Only the scan, which goes in order, may give a time of day its date.
    TimeWindow window = criteria.window();
    int kept = window.isAll() || window.isDated() ? siftLines(bytes, first, last, chunk) : 0;
    chunk.text.write(bytes, kept, length);
    return chunk;
  }

  /** Writes what is left up to the last line that it takes out, and returns that line's end. */
  private int siftLines(byte[] bytes, int from, int to, Sifted chunk) {
    QuickReader reader = tools.get().reader();
    boolean needsLevel = timeline != null || criteria.level() != null;
    boolean needsTime = timeline != null || !criteria.window().isAll();
    int written = 0;
    int run = 0;
    // The line before, which is taken out only once this one proves to continue the run.
    int previous = from;
    Level previousLevel = null;
    long previousTime = Timestamp.NONE;
    for (int at = from, end; at < to; previous = at, at = end) {
      end = reader.read(bytes, at);
      Level level = end >= 0 && needsLevel ? reader.level() : null;
      long time = end >= 0 && needsTime ? reader.time() : Timestamp.NONE;
      boolean certain =
          end >= 0 && (level != null) == needsLevel && (time != Timestamp.NONE) == needsTime;
      run = certain ? run + 1 : 0;
      if (run > KEPT_AT_START + 1 && takes(previousLevel, previousTime, chunk)) {
        chunk.text.write(bytes, written, previous).write('\n');
        chunk.taken++;
        written = at;
      }
      previousLevel = level;
      previousTime = time;
      end = end >= 0 ? end : Words.indexOf(bytes, at, to, '\n') + 1;
    }
    return written;
  }

  private boolean takes(@Nullable Level level, long time, Sifted chunk) {
    Level least = criteria.level();
    if ((!criteria.window().isAll() && !criteria.window().contains(time))
        || (least != null && level != null && level.compareTo(least) < 0)) {
      return true;
    }
    if (timeline != null) {
      chunk.marks.add(time, level, 0);
    }
    return timeline != null;
  }

  @Override
  public void close() {
    output.close();
  }
}
