package jless.base;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works on items on all cores, a batch at a time, and delivers each batch's result in order on the
 * calling thread. Only a few batches are under way at once, so memory is bounded.
 */
public final class Batches<T> {
  private static final int BATCH_BYTES = 1 << 18;

  /** No more batches than this are under way and not yet delivered. */
  public static final int MOST_IN_FLIGHT = Threads.WORKERS + 2;

  /** Works on one batch at a time, but not always in their order. */
  public interface Worker<T> {
    /** Takes an item, which may be good only until this returns. */
    void add(T item);

    /** Returns the delivery of the items since the last call, which says whether to go on. */
    BooleanSupplier endBatch();
  }

  /** A batch that is under way, and the input offset of its first item. */
  private record Pending(CompletableFuture<BooleanSupplier> delivery, long offset) {}

  private final Supplier<? extends Worker<T>> newWorker;
  private final Cores cores;

  /** By core, and null until that has had a batch. */
  private final List<@Nullable Worker<T>> workers = new ArrayList<>();

  private final Deque<Pending> inFlight = new ArrayDeque<>();
  private List<Consumer<Worker<T>>> batch = new ArrayList<>();
  private long batchOffset;
  private int batchCore;
  private boolean stopped;

  /** {@code newWorker} is called on any thread, once for each core that is used. */
  public Batches(Supplier<? extends Worker<T>> newWorker, Cores cores) {
    this.newWorker = newWorker;
    this.cores = cores;
    for (int core = 0; core < Threads.WORKERS; core++) {
      workers.add(null);
    }
  }

  /**
   * Adds some items, and returns whether more are wanted.
   *
   * @param items gives them to a worker
   * @param offset where they are in the input
   * @param core the one that has them in its cache, or {@link Cores#ANY}
   */
  public boolean add(Consumer<Worker<T>> items, long offset, int core) {
    boolean elsewhere = core != Cores.ANY && batchCore != Cores.ANY && core != batchCore;
    if (!batch.isEmpty() && (elsewhere || offset - batchOffset >= BATCH_BYTES)) {
      submit(takeBatch(), batchOffset, batchCore);
    }
    if (batch.isEmpty()) {
      batchOffset = offset;
      batchCore = core;
    } else if (core != Cores.ANY) {
      batchCore = core;
    }
    batch.add(items);
    return !stopped;
  }

  private Consumer<Worker<T>> takeBatch() {
    List<Consumer<Worker<T>>> taken = batch;
    batch = new ArrayList<>();
    return worker -> {
      for (Consumer<Worker<T>> items : taken) {
        items.accept(worker);
      }
    };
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
    submit(task, 0, Cores.ANY);
    return !stopped;
  }

  private void submit(Consumer<Worker<T>> task, long offset, int core) {
    while (inFlight.size() >= MOST_IN_FLIGHT) {
      deliverOldest();
    }
    inFlight.add(new Pending(cores.submit(core, on -> work(task, on)), offset));
  }

  /** Delivers all that is under way, and then does one more batch on this thread. */
  public boolean runHere(Consumer<Worker<T>> task) {
    if (drain()) {
      deliver(work(task, 0));
    }
    return !stopped;
  }

  /**
   * Delivers all that is under way. The last batch is done here, so a short input needs no threads.
   */
  public boolean drain() {
    while (!inFlight.isEmpty()) {
      deliverOldest();
    }
    if (!batch.isEmpty() && !stopped) {
      deliver(work(takeBatch(), 0));
    }
    return !stopped;
  }

  private BooleanSupplier work(Consumer<Worker<T>> task, int core) {
    Worker<T> worker = workers.get(core);
    if (worker == null) {
      worker = newWorker.get();
      workers.set(core, worker);
    }
    task.accept(worker);
    return worker.endBatch();
  }

  private void deliverOldest() {
    deliver(Threads.result(inFlight.remove().delivery()));
  }

  private void deliver(BooleanSupplier delivery) {
    stopped = stopped || !delivery.getAsBoolean();
  }
}
