package jless.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A thread for each core. Work can ask for the thread that already has its data, since fetching a
 * page from another core's cache costs about as much as scanning it. The threads end when they have
 * been idle, so there is nothing to close. Each pass has its own, so that one which never ends
 * cannot hold up another.
 */
public final class Cores {
  /** In place of a core's number: there is no preference. */
  public static final int ANY = -1;

  private static final long IDLE_MILLIS = 1000;

  private record Task<T>(int core, IntFunction<T> work, CompletableFuture<T> result) {
    void run(int on) {
      try {
        result.complete(work.apply(on));
      } catch (RuntimeException | Error e) {
        result.completeExceptionally(e);
      }
    }
  }

  private final List<Task<?>> waiting = new ArrayList<>();
  private final boolean[] running = new boolean[Threads.WORKERS];
  private int idle;

  /**
   * Starts some work, which is told the number of the core that does it. No core does two things at
   * once.
   */
  public synchronized <T> CompletableFuture<T> submit(int preferredCore, IntFunction<T> work) {
    Task<T> task = new Task<>(preferredCore, work, new CompletableFuture<>());
    waiting.add(task);
    notifyAll();
    if (idle < waiting.size()) {
      startThread();
    }
    return task.result();
  }

  private void startThread() {
    for (int core = 0; core < running.length; core++) {
      if (!running[core]) {
        int number = core;
        running[core] = true;
        Threads.start("core", () -> serve(number));
        return;
      }
    }
  }

  private void serve(int core) {
    for (Task<?> task = take(core); task != null; task = take(core)) {
      task.run(core);
    }
  }

  /** The oldest task for this core, or else for any, or else for another; null if none comes. */
  private synchronized @Nullable Task<?> take(int core) {
    long deadline = System.nanoTime() + IDLE_MILLIS * 1_000_000;
    while (waiting.isEmpty()) {
      if (System.nanoTime() - deadline >= 0) {
        running[core] = false;
        return null;
      }
      idle++;
      Threads.await(this, IDLE_MILLIS);
      idle--;
    }
    int own = firstFor(core);
    return waiting.remove(own >= 0 ? own : Math.max(0, firstFor(ANY)));
  }

  private int firstFor(int core) {
    for (int i = 0; i < waiting.size(); i++) {
      if (waiting.get(i).core() == core) {
        return i;
      }
    }
    return -1;
  }
}
