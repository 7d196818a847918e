package jless.cli.commands;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import jless.format.Numbers;
import jless.source.Store;

/** Shows how far a long pass has come, on stderr if that is a terminal. */
final class ProgressLine {
  private static final long QUIET_NANOS = 1_000_000_000;
  private static final long UPDATE_NANOS = 100_000_000;

  private final Host host;
  private long nextUpdate = System.nanoTime() + QUIET_NANOS;
  private boolean shown;

  ProgressLine(Host host) {
    this.host = host;
  }

  void update(Store store, long done) {
    if (System.nanoTime() - nextUpdate >= 0) {
      nextUpdate = System.nanoTime() + UPDATE_NANOS;
      if (host.isTerminal().test(Host.ERR) && !"dumb".equals(host.environment().get("TERM"))) {
        String share =
            store.isComplete() ? " (" + 100 * done / Math.max(1, store.size()) + "%)" : "";
        host.print("\rjless: read " + Numbers.bytes(done) + share + "\033[K");
        shown = true;
      }
    }
  }

  /** Takes it away, until the work has again gone on for a while without a pause or output. */
  void clear() {
    nextUpdate = System.nanoTime() + QUIET_NANOS;
    if (shown) {
      shown = false;
      host.print("\r\033[K");
    }
  }

  /** A stream that clears the line before it writes to the same terminal. */
  OutputStream clearing(OutputStream terminal) {
    return new FilterOutputStream(terminal) {
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        clear();
        terminal.write(bytes, from, length);
      }
    };
  }
}
