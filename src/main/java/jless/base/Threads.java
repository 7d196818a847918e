package jless.base;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Background threads. None is ever interrupted, as that would close the file it is reading. */
public final class Threads {
  /** How many threads share a pass over the input. More would cost memory for little gain. */
  public static final int WORKERS = Math.min(Runtime.getRuntime().availableProcessors(), 16);

  private Threads() {}

  /** Creates a thread that does not keep the process alive, without starting it. */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, "jless-" + name);
    thread.setDaemon(true);
    return thread;
  }

  public static Thread start(String name, Runnable work) {
    Thread thread = daemon(name, work);
    thread.start();
    return thread;
  }

  /** Waits once on a monitor that the caller holds, for at most {@code millis} unless that is 0. */
  @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
  public static void await(Object monitor, long millis) {
    try {
      monitor.wait(millis);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public static void sleep(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Waits for background work, and returns its result or rethrows its exception. */
  public static <T> T result(CompletableFuture<T> work) {
    try {
      return work.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
