package jless.base;

import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * What the user should hear about how the input was understood. Each is told once. For any thread.
 */
public final class Notices {
  private final Set<String> subjects = ConcurrentHashMap.newKeySet();
  private final Queue<String> untold = new ConcurrentLinkedQueue<>();

  /** Quicker to ask than the queue, as a driver does after every record. */
  private volatile boolean hasUntold;

  private volatile boolean failed;
  private volatile Runnable listener = () -> {};

  /** Sets what is run, on any thread, when there is a new notice. */
  public void onAdded(Runnable action) {
    listener = action;
  }

  /** Adds a notice, unless there has been one on the same subject. */
  public void add(String subject, String text) {
    if (subjects.add(subject)) {
      untold.add(text);
      hasUntold = true;
      listener.run();
    }
  }

  /** Adds a notice that a record could not be dealt with. Each of these is told. */
  public void addFailure(String text) {
    failed = true;
    untold.add(text);
    hasUntold = true;
  }

  public boolean hasFailures() {
    return failed;
  }

  /** Hands over each notice that has not been told. */
  public void forEach(Consumer<String> teller) {
    if (!hasUntold) {
      return;
    }
    hasUntold = false;
    for (String notice = untold.poll(); notice != null; notice = untold.poll()) {
      teller.accept(notice);
    }
  }
}
