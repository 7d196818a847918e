package jless.jq.value;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntSupplier;

/** Stops a program that has been cancelled or holds too much. Every loop calls {@link #check}. */
public final class Watchdog {
  /** Memory is looked at on one check in this many. A counter would be fought over by the cores. */
  private static final int CHECKS_PER_LOOK = 512;

  private final Set<Runnable> interrupts = ConcurrentHashMap.newKeySet();
  private final long mostBytes;
  private volatile boolean cancelled;

  /** Lets a program add so many bytes to the heap, if that leaves room for the rest of jless. */
  public Watchdog(long allowance) {
    long most = Runtime.getRuntime().maxMemory() / 3 * 2;
    mostBytes = allowance < most ? Math.min(most, usedBytes() + allowance) : most;
  }

  /** Any thread may call it. */
  public void cancel() {
    cancelled = true;
    interrupts.forEach(Runnable::run);
  }

  public boolean isCancelled() {
    return cancelled;
  }

  /** Throws a {@link CancellationException} or an {@link OutOfMemoryError} if one is due. */
  public void check() {
    if (cancelled) {
      throw new CancellationException();
    }
    if (ThreadLocalRandom.current().nextInt(CHECKS_PER_LOOK) == 0) {
      reserve(0);
    }
  }

  /** Throws an {@link OutOfMemoryError} unless there is room for so many more bytes. */
  public void reserve(long bytes) {
    // The margin keeps a program that is near the limit from collecting at every look.
    if (usedBytes() + bytes > mostBytes + mostBytes / 8) {
      System.gc();
      if (usedBytes() + bytes > mostBytes) {
        throw new OutOfMemoryError();
      }
    }
  }

  /** Does work that never checks, but that ends once {@code interrupt} has been run. */
  public int interruptibly(IntSupplier work, Runnable interrupt) {
    interrupts.add(interrupt);
    try {
      check();
      int result = work.getAsInt();
      check();
      return result;
    } finally {
      interrupts.remove(interrupt);
    }
  }

  private static long usedBytes() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
