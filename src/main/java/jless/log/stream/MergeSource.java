package jless.log.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import jless.base.InputException;
import jless.base.Threads;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Spelling;
import jless.json.Value;
import jless.json.ValueStream;
import jless.log.LogRecord;
import jless.log.Recognition;
import jless.log.TextLines;
import jless.log.time.Timestamp;
import jless.scan.Scan;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** One input of a {@link Merger}. A thread of its own turns it into labelled lines with times. */
final class MergeSource implements ValueStream.Observer, AutoCloseable {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int MOST_CHUNKS = 4;

  /** Writers on several threads are often out of order by less than this. */
  private static final long USUAL_DISORDER_NANOS = 1_000_000_000;

  /** Some lines, each with its end and its time. One with no time goes with the line before it. */
  private static final class Chunk {
    final Out text = Out.inMemory();
    int[] ends = new int[512];
    long[] times = new long[512];
    int size;
    long arrivalNanos;

    void endLine(long time) {
      if (size == ends.length) {
        ends = Arrays.copyOf(ends, 2 * size);
        times = Arrays.copyOf(times, 2 * size);
      }
      ends[size] = text.write('\n').size();
      times[size++] = time;
    }
  }

  private final String name;
  private final byte[] label;
  private final Store store;
  private final Recognition recognition;

  /** Guards the fields below it, and is notified whenever one of them changes. */
  private final Object lock;

  private final Deque<Chunk> ready = new ArrayDeque<>();
  private final Deque<Chunk> spare = new ArrayDeque<>();
  private boolean waiting;
  private boolean ended;
  private @Nullable RuntimeException failure;

  // The reading thread's.
  private final Spelling spelling = new Spelling();
  private Chunk filling = new Chunk();
  private long lastTime = Timestamp.NONE;
  private boolean sawTimedRecord;
  private boolean sawLine;
  private boolean sawDisorder;

  // The merging thread's.
  private Chunk current = new Chunk();
  private int next;

  MergeSource(Input input, String label, Recognition recognition, Object lock) {
    this.name = input.name();
    this.label = (label + TextLines.AFTER_LABEL + " ").getBytes(UTF_8);
    this.recognition = recognition;
    this.lock = lock;
    this.store = input.openForOnePass(true);
  }

  void start(ScanSizes sizes) {
    ValueStream values =
        new ValueStream(new Scan(store, Dialect.LOG, sizes, Scan.Mode.ADAPTIVE), this);
    Threads.start("merge", () -> read(values));
  }

  private void read(ValueStream values) {
    RuntimeException problem = new IllegalStateException("the reading of " + name + " broke down");
    try {
      LogRecord record = new LogRecord(recognition);
      WholeLines.forEach(values.input().release(), line -> add(line, record));
      String fault = values.failure() != null ? values.failure() : values.refusal();
      problem = fault == null ? null : new InputException(name + ": " + fault);
      if (sawLine && lastTime == Timestamp.NONE && store.isComplete()) {
        notice("has no times, so its lines are not interleaved; see --timestamp-key");
      }
    } catch (InputException e) {
      problem = new InputException(name + ": " + e.getMessage());
    } catch (RuntimeException e) {
      problem = e;
    } finally {
      var _ = handOver();
      synchronized (lock) {
        failure = problem;
        ended = true;
        lock.notifyAll();
      }
    }
  }

  private void notice(String text) {
    recognition.notices().add(name + text, name + " " + text);
  }

  private boolean add(Value line, LogRecord record) {
    boolean isRecord = record.skim(line);
    // A file of text alone is merged by the times with which its lines start.
    long time = isRecord || !sawTimedRecord ? record.time() : Timestamp.NONE;
    if (time != Timestamp.NONE) {
      if (!sawDisorder && time + USUAL_DISORDER_NANOS < lastTime) {
        sawDisorder = true;
        notice("is not in order of time; its lines keep their order");
      }
      lastTime = time;
      sawTimedRecord |= isRecord;
    }
    sawLine = true;
    Out text = filling.text.write(label);
    if (spelling.lines(line) == 1) {
      spelling.withPrefix(line).write(text);
    } else {
      new JsonWriter(line.label().write(text).spaces(line.hasPrefix() ? 1 : 0), Layout.MINIFIED)
          .write(line);
    }
    filling.endLine(time);
    return text.size() < CHUNK_BYTES || handOver();
  }

  /** Passes on the lines so far, once there is room; returns false if no more are wanted. */
  private boolean handOver() {
    synchronized (lock) {
      while (ready.size() >= MOST_CHUNKS && !ended) {
        Threads.await(lock, 0);
      }
      if (filling.size > 0) {
        filling.arrivalNanos = System.nanoTime();
        ready.add(filling);
        filling = spare.isEmpty() ? new Chunk() : spare.pop();
        filling.size = 0;
        filling.text.clear();
      }
      lock.notifyAll();
      return !ended;
    }
  }

  @Override
  public void paused() {
    var _ = handOver();
    synchronized (lock) {
      waiting = true;
    }
  }

  @Override
  public void reached(long offset) {
    synchronized (lock) {
      waiting = false;
    }
  }

  /** Whether a line is at hand. It does not wait for one. */
  boolean hasLine() {
    if (next == current.size) {
      synchronized (lock) {
        if (!ready.isEmpty()) {
          spare.push(current);
          current = ready.remove();
          next = 0;
          lock.notifyAll();
        }
      }
    }
    return next < current.size;
  }

  /** The time of the line at hand. A line with none sorts first, and so follows the one before. */
  long time() {
    return current.times[next];
  }

  long arrivalNanos() {
    return current.arrivalNanos;
  }

  void writeLine(Out out) {
    out.write(current.text.array(), next == 0 ? 0 : current.ends[next - 1], current.ends[next]);
    next++;
  }

  boolean isExhausted() {
    synchronized (lock) {
      return ended && ready.isEmpty() && next == current.size;
    }
  }

  /** Whether it has read all that there is for now. */
  boolean isCaughtUp() {
    synchronized (lock) {
      return waiting && ready.isEmpty() && !store.isPouring();
    }
  }

  @Nullable RuntimeException failure() {
    synchronized (lock) {
      return failure;
    }
  }

  @Override
  public void close() {
    synchronized (lock) {
      ended = true;
      lock.notifyAll();
    }
    store.close();
  }
}
