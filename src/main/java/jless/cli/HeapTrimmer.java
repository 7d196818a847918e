package jless.cli;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import jless.base.Threads;

/**
 * Keeps the heap near the size of what is live. Left alone, the serial collector grows the old
 * generation up to its limit before it looks there for garbage, such as pages that left a cache.
 */
final class HeapTrimmer {
  private static final long GARBAGE_ALLOWED = 20 << 20;

  private HeapTrimmer() {}

  static void start() {
    Threads.start("heap", HeapTrimmer::run);
  }

  private static void run() {
    ReferenceQueue<Object> collected = new ReferenceQueue<>();
    long live = GARBAGE_ALLOWED;
    try {
      while (true) {
        awaitCollection(collected);
        if (used() > live + Math.max(live / 2, GARBAGE_ALLOWED)) {
          System.gc();
          live = used();
        }
      }
    } catch (InterruptedException | OutOfMemoryError _) {
      // Whoever needed the memory says so.
    }
  }

  private static void awaitCollection(ReferenceQueue<Object> collected)
      throws InterruptedException {
    Reference<Object> garbage = new WeakReference<>(new Object(), collected);
    try {
      collected.remove();
    } finally {
      Reference.reachabilityFence(garbage);
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
