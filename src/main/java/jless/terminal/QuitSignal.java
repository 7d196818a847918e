package jless.terminal;

import java.util.function.IntConsumer;
import jless.base.Threads;

/**
 * Takes SIGQUIT away from the JVM, which answers it with a thread dump and refuses a handler in
 * Java.
 *
 * <p>Java code cannot run safely inside a native signal handler, so the handler is the C library's
 * {@code sigignore}: when the signal comes, it sets that signal to be ignored. A thread installs
 * the handler again at intervals, and learns from the setting that it replaces whether one came.
 */
public final class QuitSignal {
  private static final int SIGQUIT = 3;

  /** The first interval also keeps the linking of {@link Libc} out of the way of start-up. */
  private static final int POLL_MILLIS = 100;

  private static volatile IntConsumer action = signal -> System.exit(128 + signal);

  private QuitSignal() {}

  /** From now on SIGQUIT ends the process as SIGTERM does, by way of the shutdown hooks. */
  public static void watch() {
    Threads.start("quit", QuitSignal::poll);
  }

  private static void poll() {
    while (true) {
      Threads.sleep(POLL_MILLIS);
      deliverPending();
    }
  }

  /** See {@link Signals#handle}. */
  static Runnable handle(IntConsumer replacement) {
    IntConsumer before = action;
    action = replacement;
    return () -> {
      deliverPending();
      action = before;
    };
  }

  /** Acts now on a signal that has come since the last interval. */
  private static void deliverPending() {
    if (Libc.setHandler(SIGQUIT, "sigignore")) {
      action.accept(SIGQUIT);
    }
  }
}
