package jless.terminal;

import java.util.function.IntConsumer;
import jdk.internal.misc.Signal;

/** Handlers for the process's signals. */
public final class Signals {
  private Signals() {}

  /**
   * Has the action run, on a thread of its own and with the signal's number, in place of the usual.
   *
   * @param name without SIG
   * @return what undoes that
   */
  public static Runnable handle(String name, IntConsumer action) {
    Signal signal = new Signal(name);
    Signal.Handler before = Signal.handle(signal, received -> action.accept(received.getNumber()));
    return () -> Signal.handle(signal, before);
  }

  static int number(String name) {
    return new Signal(name).getNumber();
  }
}
