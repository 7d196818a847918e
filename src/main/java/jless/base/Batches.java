package jless.base;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works on items on all cores, a batch at a time, and delivers each batch's result in order on the
 * calling thread. Only a few batches are under way at once, so memory is bounded. Each instance has
 * threads of its own, so a job that never ends cannot hold up another.
 */
public final class Batches<T> {
  private static final int BATCH_BYTES = 1 << 18;

  /** No more batches than this are under way and not yet delivered. */
  public static final int MOST_IN_FLIGHT = Threads.WORKERS + 2;

  /** Works on one batch after another, never on two threads at once. */
  public interface Worker<T> {
    void add(T item);

    /** Returns the delivery of the items since the last call, which says whether to go on. */
    BooleanSupplier endBatch();
  }

  /** A batch that is under way, and the input offset of its first item. */
  private record Pending(CompletableFuture<BooleanSupplier> delivery, long offset) {}

  private final Supplier<? extends Worker<T>> newWorker;
  private final Queue<Worker<T>> idle = new ConcurrentLinkedQueue<>();
  private final Deque<Pending> inFlight = new ArrayDeque<>();
  private @Nullable Executor pool;
  private List<T> batch = new ArrayList<>();
  private long batchOffset;
  private boolean stopped;

  /** {@code newWorker} is called on any thread, about once for each core. */
  public Batches(Supplier<? extends Worker<T>> newWorker) {
    this.newWorker = newWorker;
  }

  /** Adds an item from an offset in the input, and returns whether more are wanted. */
  public boolean add(T item, long offset) {
    if (!batch.isEmpty() && offset - batchOffset >= BATCH_BYTES) {
      List<T> full = batch;
      batch = new ArrayList<>(full.size() + 16);
      submit(worker -> full.forEach(worker::add), batchOffset);
    }
    if (batch.isEmpty()) {
      batchOffset = offset;
    }
    batch.add(item);
    return !stopped;
  }

  /** The input offset of the earliest item that has been added and not yet delivered. */
  public long oldestOffset() {
    if (!inFlight.isEmpty()) {
      return inFlight.element().offset();
    }
    return batch.isEmpty() ? Long.MAX_VALUE : batchOffset;
  }

  /** Starts a batch whose task finds its own items, and returns whether more are wanted. */
  public boolean submit(Consumer<Worker<T>> task) {
    submit(task, 0);
    return !stopped;
  }

  private void submit(Consumer<Worker<T>> task, long offset) {
    while (inFlight.size() >= MOST_IN_FLIGHT) {
      deliver(Threads.result(inFlight.remove().delivery()));
    }
    if (pool == null) {
      pool = Threads.pool("records");
    }
    inFlight.add(new Pending(CompletableFuture.supplyAsync(() -> work(task), pool), offset));
  }

  /** Delivers all that is under way, and then does one more batch on this thread. */
  public boolean runHere(Consumer<Worker<T>> task) {
    if (drain()) {
      deliver(work(task));
    }
    return !stopped;
  }

  /**
   * Delivers all that is under way. The last batch is done here, so a short input needs no pool.
   */
  public boolean drain() {
    while (!inFlight.isEmpty()) {
      deliver(Threads.result(inFlight.remove().delivery()));
    }
    if (!batch.isEmpty() && !stopped) {
      List<T> rest = batch;
      batch = new ArrayList<>();
      deliver(work(worker -> rest.forEach(worker::add)));
    }
    return !stopped;
  }

  private BooleanSupplier work(Consumer<Worker<T>> task) {
    Worker<T> worker = idle.poll();
    if (worker == null) {
      worker = newWorker.get();
    }
    task.accept(worker);
    BooleanSupplier delivery = worker.endBatch();
    idle.add(worker);
    return delivery;
  }

  private void deliver(BooleanSupplier delivery) {
    stopped = stopped || !delivery.getAsBoolean();
  }
}
