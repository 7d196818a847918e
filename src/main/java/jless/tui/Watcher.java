package jless.tui;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import jless.source.FileWatch;
import jless.source.Threads;
import org.jspecify.annotations.Nullable;

/** Notices that a file has changed, once its writer has let it rest. */
final class Watcher implements AutoCloseable {
  private static final int REST_MILLIS = 40;

  /** A file that never rests is taken as it is after this many tries. */
  private static final int PATIENCE = 25;

  private final FileWatch watch;
  private final AtomicBoolean changed = new AtomicBoolean();

  Watcher(Path file, Runnable wake) {
    this.watch = new FileWatch(file);
    String opened = watch.version();
    Threads.start("watch", () -> run(opened, wake));
  }

  private void run(@Nullable String opened, Runnable wake) {
    String known = opened;
    while (watch.await()) {
      String now = watch.version();
      if (!Objects.equals(known, now)) {
        for (int tries = 0; tries < PATIENCE && !Objects.equals(known, now); tries++) {
          known = now;
          Threads.sleep(REST_MILLIS);
          now = watch.version();
        }
        changed.set(true);
        wake.run();
      }
    }
  }

  boolean takeChange() {
    return changed.getAndSet(false);
  }

  @Override
  public void close() {
    watch.close();
  }
}
