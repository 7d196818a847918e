package jless.source;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The text of a pipe. A pipe can be read only once, so every store that is opened on it shares one
 * spool, which is closed with the last of them.
 */
final class SharedSpool {
  private @Nullable Spool spool;
  private int users;

  /** Returns the spool. Only the first call starts its producer. */
  synchronized Spool acquire(GrowingStore.Producer producer) {
    if (spool == null) {
      spool = Spool.of(producer, () -> true);
    }
    users++;
    return spool;
  }

  synchronized void release() {
    if (--users == 0) {
      requireNonNull(spool).close();
    }
  }
}
