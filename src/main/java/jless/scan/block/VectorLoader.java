package jless.scan.block;

import java.util.concurrent.atomic.AtomicBoolean;
import jdk.internal.module.Modules;
import jless.base.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Loads the Vector API only when an input is large enough to repay that. Naming its module on the
 * command line would slow every start and print a warning.
 */
public final class VectorLoader {
  /** Warming up costs a third of a second of CPU, which a smaller input does not win back. */
  private static final long WORTHWHILE_BYTES = 2_000_000_000L;

  private static final long WARM_UP_NANOS = 1_000_000_000;

  /** Compiled vector code takes well under this for a block; interpreted, a hundred times more. */
  private static final long COMPILED_NANOS_PER_BLOCK = 20;

  private static final int SAMPLE_BLOCKS = 16;
  private static final AtomicBoolean WARMING = new AtomicBoolean();
  private static volatile @Nullable Vectors warm;

  private VectorLoader() {}

  /**
   * The vector routines once they have been compiled, and null until then. A large enough {@code
   * inputSize} starts a thread that warms them up.
   */
  public static @Nullable Vectors ifWarm(long inputSize) {
    if (inputSize >= WORTHWHILE_BYTES && !WARMING.get() && !WARMING.getAndSet(true)) {
      Threads.start("vectors", VectorLoader::warmUp);
    }
    return warm;
  }

  /** The vector routines, warm or not; null on a JVM that does not have them. */
  public static @Nullable Vectors load() {
    return Loaded.VECTORS;
  }

  private static void warmUp() {
    Vectors vectors = load();
    if (vectors != null) {
      byte[] sample = new byte[(SAMPLE_BLOCKS + 2) * Vectors.BLOCK];
      long[] plane = new long[SAMPLE_BLOCKS];
      repeatUntilCompiled(() -> vectors.plane(sample, 0, SAMPLE_BLOCKS, 0, plane));
      warm = vectors;
      // One hit near the end, and a run that stops short of it, so that both exits are compiled.
      int end = SAMPLE_BLOCKS * Vectors.BLOCK;
      sample[end - 1] = 1;
      int[] probes = {0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1};
      repeatUntilCompiled(
          () -> {
            vectors.find(sample, end / 2, end, probes);
            vectors.find(sample, 0, end / 2, probes);
          });
    }
  }

  /**
   * Repeats the work until it runs at the speed of compiled code. After enough rounds to trigger
   * the compiler, it sleeps between rounds to leave it the CPU.
   */
  private static void repeatUntilCompiled(Runnable work) {
    long deadline = System.nanoTime() + WARM_UP_NANOS;
    for (int round = 1; System.nanoTime() < deadline; round++) {
      long start = System.nanoTime();
      work.run();
      if (System.nanoTime() - start < SAMPLE_BLOCKS * COMPILED_NANOS_PER_BLOCK) {
        return;
      }
      if (round > 1000 && round % 16 == 0) {
        Threads.sleep(1);
      }
    }
  }

  private static final class Loaded {
    static final @Nullable Vectors VECTORS = loadModule();

    private static @Nullable Vectors loadModule() {
      try {
        Modules.loadModule("jdk.incubator.vector");
        return PreferredVectors.isWorthwhile() ? new PreferredVectors() : null;
      } catch (RuntimeException | LinkageError _) {
        return null; // The word-wide routines do the same job.
      }
    }
  }
}
