package jless.terminal;

import java.util.function.IntConsumer;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Handlers for the process's signals. The JDK exports {@code sun.misc.Signal} for want of another
 * way (JEP 260).
 */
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
    SignalHandler before = Signal.handle(signal, received -> action.accept(received.getNumber()));
    return () -> Signal.handle(signal, before);
  }

  static int number(String name) {
    return new Signal(name).getNumber();
  }
}
