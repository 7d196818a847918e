package jless.tui.pane;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import jless.base.Threads;
import jless.source.FileWatch;
import org.jspecify.annotations.Nullable;

/** Notices that a file has changed, once its writer has let it rest. */
final class Watcher implements AutoCloseable {
  private static final int REST_MILLIS = 40;

  /** A file that never rests is taken as it is after this many tries. */
  private static final int PATIENCE = 25;

  private final Path file;
  private final FileWatch watch;
  private final AtomicBoolean changed = new AtomicBoolean();

  /** {@code opened} is the {@link FileWatch#version} that was read. */
  Watcher(Path file, @Nullable String opened, Runnable wake) {
    this.file = file;
    this.watch = new FileWatch(file);
    Threads.start("watch", () -> run(opened, wake));
  }

  private void run(@Nullable String opened, Runnable wake) {
    String known = opened;
    do {
      String now = FileWatch.version(file);
      if (!Objects.equals(known, now)) {
        for (int tries = 0; tries < PATIENCE && !Objects.equals(known, now); tries++) {
          known = now;
          Threads.sleep(REST_MILLIS);
          now = FileWatch.version(file);
        }
        changed.set(true);
        wake.run();
      }
    } while (watch.await());
  }

  boolean takeChange() {
    return changed.getAndSet(false);
  }

  @Override
  public void close() {
    watch.close();
  }
}
