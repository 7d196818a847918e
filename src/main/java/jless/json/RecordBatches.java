package jless.json;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import jless.base.InputException;
import jless.base.Threads;
import jless.document.Document;
import jless.document.PageTable;
import jless.document.Selection;
import org.jspecify.annotations.Nullable;

/**
 * Works on records on all cores, a batch at a time, and hands the results back in order on the
 * calling thread. Memory is bounded, and on a live stream no result waits for a batch to fill.
 */
public final class RecordBatches<R> {
  private static final int BATCH_BYTES = 1 << 18;
  private static final int BATCH_PAGES = 16;
  private static final int MOST_IN_FLIGHT = Threads.WORKERS + 2;
  private static final ExecutorService POOL =
      Executors.newFixedThreadPool(Threads.WORKERS, work -> Threads.daemon("records", work));

  /** Works on one batch after another, never on two threads at once. */
  public interface Worker<R> {
    /** Takes a record, which it must not move, keep, or ask for its parent. */
    void add(Value record);

    /** The result for the records since the last call. */
    R finishBatch();
  }

  /** Chooses the values of an input to work on, as {@link Records#forEach} does. */
  public interface Chooser {
    boolean forEach(Value input, PathWalker.Visitor visitor);
  }

  /** A batch on its way, and the offset of the first page that it needs. */
  private record Pending<R>(CompletableFuture<R> result, long offset) {}

  private final Supplier<Worker<R>> newWorker;
  private final Predicate<R> sink;
  private final Queue<Worker<R>> idle = new ConcurrentLinkedQueue<>();
  private final Deque<Pending<R>> inFlight = new ArrayDeque<>();
  private List<Value> batch = new ArrayList<>();
  private long batchOffset;
  private boolean stopped;

  /**
   * Starts with no workers.
   *
   * @param newWorker is called on any thread, about once for each core
   * @param sink takes each batch's result, and returns whether to go on
   */
  public RecordBatches(Supplier<Worker<R>> newWorker, Predicate<R> sink) {
    this.newWorker = newWorker;
    this.sink = sink;
  }

  /** Goes through a stream; returns false if the sink stopped it. */
  public boolean run(ValueStream values, Chooser chooser) {
    values.beforePause =
        () -> {
          drain();
          if (stopped) {
            throw new Stopped();
          }
        };
    try {
      chooser.forEach(values.input(), record -> take(record, values));
      drain();
    } catch (Stopped _) {
      // The sink wants no more, so the wait for further input is cut short.
    } catch (InputException e) {
      drain();
      throw e;
    } finally {
      values.beforePause = () -> {};
      values.keptOffset = Long.MAX_VALUE;
    }
    return !stopped;
  }

  private boolean take(Value record, ValueStream values) {
    long offset = record.page.entry().offset();
    Value shared = record.share();
    if (shared == null) {
      drain();
      stopped = stopped || !sink.test(work(worker -> worker.add(record)));
      return !stopped;
    }
    if (!batch.isEmpty() && offset - batchOffset >= BATCH_BYTES) {
      List<Value> full = batch;
      batch = new ArrayList<>(full.size() + 16);
      submit(worker -> full.forEach(worker::add), batchOffset);
    }
    if (batch.isEmpty()) {
      batchOffset = offset;
      values.keptOffset = inFlight.isEmpty() ? offset : inFlight.element().offset();
    }
    batch.add(shared);
    return !stopped;
  }

  /**
   * Goes through the records of a background document that a filter shows, waiting for its scan;
   * returns false if the sink stopped it. Each core decodes pages of its own.
   */
  public boolean run(Document document, Records records, @Nullable Selection selection) {
    long from = records.container() + 1;
    while (!stopped
        && (from < document.childrenEnd(records.container())
            || (from == document.rows() && document.awaitMore()))) {
      PageTable table = document.table();
      long first = from;
      long end = table.firstRow(Math.min(table.pages(), table.pageOfRow(from) + BATCH_PAGES));
      Document own = document.copyAt(from);
      submit(
          worker ->
              records.forEach(
                  own,
                  first,
                  record -> {
                    boolean shown = selection == null || !selection.hides(own, record.row());
                    if (shown && record.row() >= first && record.row() < end) {
                      worker.add(record);
                    }
                    return record.row() < end;
                  }),
          0);
      from = end;
    }
    drain();
    return !stopped;
  }

  private void submit(Consumer<Worker<R>> task, long offset) {
    while (inFlight.size() >= MOST_IN_FLIGHT) {
      deliverFirst();
    }
    inFlight.add(new Pending<>(CompletableFuture.supplyAsync(() -> work(task), POOL), offset));
  }

  private R work(Consumer<Worker<R>> task) {
    Worker<R> worker = Objects.requireNonNullElseGet(idle.poll(), newWorker);
    task.accept(worker);
    R result = worker.finishBatch();
    idle.add(worker);
    return result;
  }

  private void deliverFirst() {
    R result = Threads.result(inFlight.remove().result());
    stopped = stopped || !sink.test(result);
  }

  /**
   * Delivers all that is under way. The last batch is done here, so a short input needs no thread.
   */
  private void drain() {
    while (!inFlight.isEmpty()) {
      deliverFirst();
    }
    List<Value> rest = batch;
    batch = new ArrayList<>();
    stopped = stopped || (!rest.isEmpty() && !sink.test(work(worker -> rest.forEach(worker::add))));
  }

  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped() {
      super(null, null, false, false);
    }
  }
}
