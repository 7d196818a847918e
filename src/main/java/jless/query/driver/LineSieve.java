package jless.query.driver;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import jless.base.Cores;
import jless.base.Threads;
import jless.base.Words;
import jless.format.Out;
import jless.query.Sink;
import jless.query.TimeMarks;
import jless.records.formats.Level;
import jless.records.log.QuickReader;
import jless.records.log.Recognition;
import jless.records.time.TimeWindow;
import jless.records.time.Timestamp;
import jless.source.Backlog;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * Takes out of a large input, on all cores and before the scan, the records whose fate is certain
 * from a {@link QuickReader}: those that a level or a range hides, and those that a timeline only
 * counts. Each leaves a blank line, so the others keep their numbers.
 *
 * <p>How the scan reads a line depends on the lines round it, and a line with no time goes with the
 * one before. So the first few records of each unbroken run stay, and so does the last.
 */
final class LineSieve {
  /** A smaller file does not repay the start. */
  static final long SMALLEST_FILE = 2 << 20;

  private static final int CHUNK_BYTES = 1 << 18;
  private static final int CHUNKS_AHEAD = 2 * Threads.WORKERS + 2;
  private static final int KEPT_AT_START = 4;

  /** What a chunk has left, and what was taken out of it. */
  private static final class Sifted {
    final Out text = Out.inMemory();
    final TimeMarks marks = new TimeMarks();
    long taken;
    long end;
  }

  /** A thread's reader and buffer. */
  @SuppressWarnings("ArrayRecordComponent") // Tools are never compared.
  private record Tools(QuickReader reader, byte[] bytes) {}

  private final Store source;
  private final @Nullable Level least;
  private final TimeWindow window;
  private final Sink.@Nullable OfTimes timeline;
  private final Recognition recognition;

  /** By core, and null until that has sifted a chunk. */
  private final @Nullable Tools[] tools = new Tools[Threads.WORKERS];

  private final Queue<Sifted> spare = new ConcurrentLinkedQueue<>();
  private final Cores cores;
  private final AtomicLong taken = new AtomicLong();
  private volatile long position;
  private volatile boolean active;

  /** If there is a {@code timeline}, it gets the records that pass, and those are taken out too. */
  LineSieve(
      Store source,
      @Nullable Level least,
      TimeWindow window,
      Recognition recognition,
      Sink.@Nullable OfTimes timeline,
      Cores cores) {
    this.source = source;
    this.least = least;
    this.window = window;
    this.timeline = timeline;
    this.recognition = recognition;
    this.cores = cores;
  }

  /** Starts reading, and returns the lines that are left. All are, until {@link #activate}. */
  Store start() {
    return Backlog.of(this::writeTo);
  }

  /** Says that the top-level values have turned out to be the records. */
  void activate() {
    active = true;
  }

  /** How far the source has been read. */
  long position() {
    return position;
  }

  /** How many records have been taken out. */
  long taken() {
    return taken.get();
  }

  private void writeTo(OutputStream out) throws IOException {
    Deque<CompletableFuture<Sifted>> ahead = new ArrayDeque<>();
    for (long next = 0; !source.isComplete() || position < source.size(); ) {
      long offset = next;
      int length = (int) Math.min(CHUNK_BYTES, source.size() - offset);
      // Less than a chunk is taken only if there is nothing else to do.
      if (ahead.size() < CHUNKS_AHEAD && length >= (ahead.isEmpty() ? 1 : CHUNK_BYTES)) {
        ahead.add(cores.submit(Cores.ANY, core -> sift(offset, length, toolsOf(core))));
        next += length;
        source.reach(next);
      } else if (ahead.isEmpty()) {
        source.awaitMore(next);
      } else {
        deliver(Threads.result(ahead.remove()), out);
      }
    }
    RuntimeException failure = source.failure();
    if (failure != null) {
      throw failure;
    }
  }

  private void deliver(Sifted chunk, OutputStream out) throws IOException {
    taken.addAndGet(chunk.taken);
    if (timeline != null) {
      timeline.addAll(chunk.marks);
    }
    position = chunk.end;
    source.discard(position);
    out.write(chunk.text.array(), 0, chunk.text.size());
    spare.add(chunk);
  }

  private Tools toolsOf(int core) {
    Tools own = tools[core];
    if (own == null) {
      own = new Tools(new QuickReader(recognition), new byte[CHUNK_BYTES + QuickReader.SLACK]);
      tools[core] = own;
    }
    return own;
  }

  /** The parts of lines at a chunk's ends stay, and so join up with those of its neighbours. */
  private Sifted sift(long offset, int length, Tools own) {
    Sifted chunk = Objects.requireNonNullElseGet(spare.poll(), Sifted::new);
    chunk.text.clear();
    chunk.marks.clear();
    chunk.taken = 0;
    chunk.end = offset + length;
    byte[] bytes = own.bytes();
    source.read(offset, bytes, 0, length);
    int first = Math.min(length, Words.indexOf(bytes, 0, length, '\n') + 1);
    int last = length;
    while (last > first && bytes[last - 1] != '\n') {
      last--;
    }
    // Only the scan, which goes in order, may give a time of day its date.

    int kept =
        active && (window.isAll() || window.isDated())
            ? siftLines(own.reader(), bytes, first, last, chunk)
            : 0;
    chunk.text.write(bytes, kept, length);
    return chunk;
  }

  /** Writes what is left up to the last line that it takes out, and returns that line's end. */
  private int siftLines(QuickReader reader, byte[] bytes, int from, int to, Sifted chunk) {
    boolean needsLevel = timeline != null || least != null;
    boolean needsTime = timeline != null || !window.isAll();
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
      if (end < 0) {
        end = Words.indexOf(bytes, at, to, '\n') + 1;
      }
    }
    return written;
  }

  private boolean takes(@Nullable Level level, long time, Sifted chunk) {

    if ((!window.isAll() && !window.contains(time))
        || (least != null && level != null && level.compareTo(least) < 0)) {
      return true;
    }
    if (timeline != null) {
      chunk.marks.add(time, level, 0);
    }
    return timeline != null;
  }
}
