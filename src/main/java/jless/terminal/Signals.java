package jless.terminal;

import java.util.function.IntConsumer;
import jdk.internal.misc.Signal;

/** Handlers for the process's signals. */
public final class Signals {
  private Signals() {}

  /**
   * Replaces a signal's handler. The action runs on its own thread and gets the signal's number.
   *
   * @param name the signal's name without SIG, such as INT
   * @return an action that restores the previous handler
   */
  public static Runnable handle(String name, IntConsumer action) {
    if (name.equals("QUIT")) {
      return QuitSignal.handle(action);
    }
    Signal signal = new Signal(name);
    return new Restore(signal, Signal.handle(signal, new Handler(action)));
  }

  // These are not lambdas, because the start-up cache cannot hold one that names an internal class.
  private record Handler(IntConsumer action) implements Signal.Handler {
    @Override
    public void handle(Signal signal) {
      action.accept(signal.getNumber());
    }
  }

  private record Restore(Signal signal, Signal.Handler before) implements Runnable {
    @Override
    public void run() {
      Signal.handle(signal, before);
    }
  }

  static int number(String name) {
    return new Signal(name).getNumber();
  }
}
