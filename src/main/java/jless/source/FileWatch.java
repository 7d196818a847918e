package jless.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.TimeUnit;
import jless.base.Threads;
import org.jspecify.annotations.Nullable;

/** Waits for a file to change, without using the CPU where the system can report changes. */
public final class FileWatch implements AutoCloseable {
  /** Network file systems send no events, so the file is also checked at this interval. */
  private static final long RECHECK_MILLIS = 2000;

  private static final long POLL_MILLIS = 50;

  private final @Nullable WatchService service;
  private volatile boolean closed;

  public FileWatch(Path path) {
    this.service = subscribe(path);
  }

  /** Returns null except on Linux: elsewhere the JDK's service polls, only every few seconds. */
  private static @Nullable WatchService subscribe(Path path) {
    if (!"Linux".equals(System.getProperty("os.name"))) {
      return null;
    }
    try {
      WatchService service = path.getFileSystem().newWatchService();
      for (Path name : List.of(path.toAbsolutePath(), path.toRealPath())) {
        requireNonNull(name.getParent())
            .register(
                service,
                StandardWatchEventKinds.ENTRY_CREATE,
                StandardWatchEventKinds.ENTRY_MODIFY);
      }
      return service;
    } catch (IOException _) {
      return null;
    }
  }

  /** Blocks until the file may have changed; returns false once the watch is closed. */
  public boolean await() {
    if (service == null) {
      Threads.sleep(POLL_MILLIS);
      return !closed;
    }
    try {
      WatchKey key = service.poll(RECHECK_MILLIS, TimeUnit.MILLISECONDS);
      if (key != null) {
        key.pollEvents();
        key.reset();
      }
      return !closed;
    } catch (InterruptedException | ClosedWatchServiceException _) {
      return false;
    }
  }

  /** A value that differs whenever the file has been written or replaced; null if it is absent. */
  public static @Nullable String version(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return file.fileKey() + " " + file.size() + " " + file.lastModifiedTime();
    } catch (IOException _) {
      return null;
    }
  }

  @Override
  public void close() {
    closed = true;
    if (service != null) {
      FileStore.closeQuietly(service);
    }
  }
}
