package jless.query.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import jless.base.InputException;
import jless.base.Notices;
import jless.base.Threads;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.scan.page.ScanSizes;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/**
 * Interleaves inputs by time, streaming. It always takes the earliest of the inputs' next lines,
 * and so keeps the order within each.
 */
final class Merger {
  /** When following, a line waits this long for an earlier one from an input that is quiet. */
  private static final long PATIENCE_NANOS = 300_000_000;

  private static final int POLL_MILLIS = 50;

  /** Takes the merged records. Each method returns whether to go on. */
  interface Receiver {
    /** {@code offset} is how many bytes the records before this one took. */
    boolean add(InputRecord record, long offset);

    /** No record is at hand. If {@code caughtUp}, every input has given all that it has for now. */
    boolean pause(boolean caughtUp);
  }

  private final InputLoop loop;
  private final Notices notices;
  private final Object lock = new Object();
  private final List<MergeSource> sources = new ArrayList<>();

  Merger(InputLoop loop, Notices notices) {
    this.loop = loop;
    this.notices = notices;
  }

  /** Merges the inputs, and reports on each. If one cannot be opened, none is read. */
  void run(List<Input> inputs, IntFunction<RecordReader> readers, Receiver receiver) {
    try {
      if (openAll(inputs, readers)) {
        sources.forEach(MergeSource::start);
        Sink.Progress progress = merge(receiver) ? Sink.Progress.READ : Sink.Progress.DONE;
        for (MergeSource source : sources) {
          if (source.awaitEnd()) {
            report(source, progress);
          }
        }
      }
    } finally {
      for (MergeSource source : sources) {
        source.stop();
        source.open().close();
      }
    }
  }

  private boolean openAll(List<Input> inputs, IntFunction<RecordReader> readers) {
    ScanSizes usual = ScanSizes.DEFAULT;
    // The inputs share what one of them would have for scanning ahead.
    int chunkSize = Math.max(usual.pageSize(), usual.chunkSize() / inputs.size());
    ScanSizes sizes =
        new ScanSizes(usual.pageSize(), chunkSize, usual.lookback(), usual.residentSize());
    for (Input input : inputs) {
      try {
        sources.add(
            new MergeSource(input, loop, sizes, readers.apply(sources.size()), notices, lock));
      } catch (InputException e) {
        loop.fail(input, e);
        return false;
      }
    }
    return true;
  }

  private void report(MergeSource source, Sink.Progress progress) {
    RuntimeException failure = source.failure();
    if (failure instanceof InputException known) {
      loop.fail(source.open().input(), known);
    } else if (failure != null) {
      throw failure;
    } else {
      loop.finish(source.open(), progress);
      source.reader().reportIfNone(loop, source.open().input());
    }
  }

  /** Returns false if the receiver stopped it. */
  private boolean merge(Receiver receiver) {
    List<MergeSource> open = new ArrayList<>(sources);
    boolean live = sources.getFirst().open().input().isFollowed();
    long offset = 0;
    while (!open.isEmpty()) {
      MergeSource source = earliest(open);
      if (source != null) {
        MergeSource.Timed line = source.take();
        if (!receiver.add(line.record().withValue(line.record().value(), offset), offset)) {
          return false;
        }
        offset += line.size();
        continue;
      }
      boolean caughtUp = open.stream().allMatch(MergeSource::isCaughtUp);
      // A source that is only a moment behind is not worth draining the batches for.
      if (!awaitChange(open, POLL_MILLIS) || caughtUp) {
        if (!receiver.pause(caughtUp)) {
          return false;
        }
        if (!live || caughtUp) {
          var _ = awaitChange(open, 0);
        }
      }
    }
    return true;
  }

  /**
   * Waits for news from some source, and returns whether there is a line to take or fewer sources.
   */
  private boolean awaitChange(List<MergeSource> open, long millis) {
    synchronized (lock) {
      if (open.removeIf(MergeSource::isExhausted) || earliest(open) != null) {
        return true;
      }
      boolean hasWaitingLine = open.stream().anyMatch(source -> source.peek() != null);
      Threads.await(lock, hasWaitingLine ? POLL_MILLIS : millis);
      return earliest(open) != null;
    }
  }

  /** The source whose line comes next; null if that cannot be told yet. */
  private static @Nullable MergeSource earliest(List<MergeSource> sources) {
    MergeSource earliest = null;
    long earliestTime = 0;
    boolean passedOver = false;
    for (MergeSource source : sources) {
      MergeSource.Timed line = source.peek();
      if (line == null && !source.isCaughtUp()) {
        return null;
      }
      passedOver |= line == null;
      if (line != null && (earliest == null || line.time() < earliestTime)) {
        earliest = source;
        earliestTime = line.time();
      }
    }
    boolean tooSoon =
        passedOver
            && earliest != null
            && System.nanoTime() - earliest.arrivalNanos() < PATIENCE_NANOS;
    return tooSoon ? null : earliest;
  }
}
