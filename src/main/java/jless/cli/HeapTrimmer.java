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

  /**
   * A collection that overflows into the old generation may take the reference along and not report
   * it, so the heap is also looked at this often.
   */
  private static final long LONGEST_WAIT_MILLIS = 250;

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
      var _ = collected.remove(LONGEST_WAIT_MILLIS);
    } finally {
      Reference.reachabilityFence(garbage);
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
