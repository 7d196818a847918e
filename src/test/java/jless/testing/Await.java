package jless.testing;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import jless.base.Threads;

/** Waits for conditions. The deadline only keeps a failing test from hanging. */
public final class Await {
  private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 30));

  private Await() {}

  public static void until(BooleanSupplier condition) {
    until(condition, () -> "the condition never held");
  }

  public static void until(BooleanSupplier condition, Supplier<String> complaint) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError(complaint.get());
      }
      Threads.sleep(2);
    }
  }
}
