package jless.query.driver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import jless.base.InputException;
import jless.base.Notices;
import jless.base.Threads;
import jless.json.Value;
import jless.records.InputRecord;
import jless.records.time.Timestamp;
import jless.scan.page.Kind;
import jless.scan.page.ScanSizes;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/** One input of a {@link Merger}. A thread of its own copies its records, and reads their times. */
final class MergeSource {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int MOST_CHUNKS = 2;

  /** Lines with no time are held back up to this many bytes, until the first time is known. */
  private static final int LONGEST_OPENING = 1 << 18;

  /** Writers on several threads are often out of order by less than this. */
  private static final long USUAL_DISORDER_NANOS = 1_000_000_000;

  /** A record or a text line. One with no time sorts first, and so follows the line before it. */
  record Timed(InputRecord record, long time, long size) {}

  /** Some lines, and when they were handed over. */
  private record Chunk(List<Timed> lines, long arrivalNanos) {}

  private final OpenInput open;
  private final RecordReader reader;
  private final Notices notices;

  /** Guards the fields below it, and is notified whenever one of them changes. */
  private final Object lock;

  private final Deque<Chunk> ready = new ArrayDeque<>();
  private boolean waiting;
  private boolean ended;
  private boolean finished;
  private @Nullable RuntimeException failure;

  // The reading thread's.
  private List<Timed> filling = new ArrayList<>();
  private long fillingBytes;
  private long lastTime = Timestamp.NONE;
  private boolean sawTimedRecord;
  private boolean sawLine;

  // The merging thread's.
  private Chunk current = new Chunk(List.of(), 0);
  private int next;

  /**
   * Opens an input.
   *
   * @throws InputException if that fails
   */
  MergeSource(
      Input input,
      InputLoop loop,
      ScanSizes sizes,
      RecordReader reader,
      Notices notices,
      Object lock) {
    this.reader = reader;
    this.notices = notices;
    this.lock = lock;
    this.open = loop.open(input, loop.openStore(input, true), sizes, this::pause, _ -> resume());
  }

  OpenInput open() {
    return open;
  }

  RecordReader reader() {
    return reader;
  }

  Thread start() {
    return Threads.start("merge", this::read);
  }

  private void read() {
    RuntimeException problem = new IllegalStateException("the reading of an input broke down");
    try {
      if (reader.read(open.root(), this::add) && sawLine && lastTime == Timestamp.NONE) {
        notice("has no times, so its lines are not interleaved; see --timestamp-key");
      }
      problem = null;
    } catch (RuntimeException e) {
      problem = e;
    } finally {
      synchronized (lock) {
        var _ = handOver();
        failure = problem;
        ended = true;
        finished = true;
        lock.notifyAll();
      }
    }
  }

  private void notice(String text) {
    String message = open.input().name() + " " + text;
    notices.add(message, message);
  }

  private boolean add(Value value) {
    InputRecord record = reader.record(value.detach());
    boolean isRecord = record.value().kind() == Kind.OBJECT;
    // A file of text alone is merged by the times with which its lines start.
    long time = isRecord || !sawTimedRecord ? record.log().time() : Timestamp.NONE;
    if (time != Timestamp.NONE) {
      if (time + USUAL_DISORDER_NANOS < lastTime) {
        notice("is not in order of time; its lines keep their order");
      }
      if (lastTime == Timestamp.NONE) {
        dateOpening(time);
      }
      lastTime = time;
      sawTimedRecord |= isRecord;
    }
    sawLine = true;
    long size = record.size() + 1;
    filling.add(new Timed(record, time, size));
    fillingBytes += size;
    return fillingBytes < (lastTime == Timestamp.NONE ? LONGEST_OPENING : CHUNK_BYTES)
        || handOver();
  }

  /** Has the lines that open the input go with its first time. */
  private void dateOpening(long time) {
    if (!filling.isEmpty()) {
      Timed first = filling.getFirst();
      filling.set(0, new Timed(first.record(), time, first.size()));
    }
  }

  /** Passes on the lines so far, once there is room; returns false if no more are wanted. */
  private boolean handOver() {
    synchronized (lock) {
      while (ready.size() >= MOST_CHUNKS && !ended) {
        Threads.await(lock, 0);
      }
      if (!filling.isEmpty()) {
        ready.add(new Chunk(filling, System.nanoTime()));
        filling = new ArrayList<>();
        fillingBytes = 0;
      }
      lock.notifyAll();
      return !ended;
    }
  }

  private void pause() {
    if (lastTime != Timestamp.NONE || open.input().isFollowed()) {
      var _ = handOver();
    }
    if (open.input().isFollowed() && open.awaitStandstill()) {
      synchronized (lock) {
        waiting = true;
        lock.notifyAll();
      }
    }
  }

  private void resume() {
    synchronized (lock) {
      waiting = false;
    }
  }

  /** The line at hand, or null. It does not wait for one. */
  @Nullable Timed peek() {
    if (next == current.lines().size()) {
      synchronized (lock) {
        if (ready.isEmpty()) {
          return null;
        }
        current = ready.remove();
        next = 0;
        lock.notifyAll();
      }
    }
    return current.lines().get(next);
  }

  Timed take() {
    return current.lines().get(next++);
  }

  long arrivalNanos() {
    return current.arrivalNanos();
  }

  boolean isExhausted() {
    synchronized (lock) {
      return ended && peek() == null;
    }
  }

  /** Whether it is followed, and all that there is for now has been taken. */
  boolean isCaughtUp() {
    synchronized (lock) {
      return waiting && peek() == null;
    }
  }

  @Nullable RuntimeException failure() {
    synchronized (lock) {
      return failure;
    }
  }

  /**
   * Stops it, and returns whether its thread has finished. That is waited for only on a file, as a
   * pipe may never go on.
   */
  boolean awaitEnd() {
    stop();
    boolean isFile = open.input().regularFile() != null && !open.input().isFollowed();
    synchronized (lock) {
      while (isFile && !finished) {
        Threads.await(lock, 0);
      }
      return finished;
    }
  }

  /** Has its thread end as soon as it can. */
  void stop() {
    synchronized (lock) {
      ended = true;
      lock.notifyAll();
    }
  }
}
