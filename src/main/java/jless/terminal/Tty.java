package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import jless.base.Threads;
import jless.format.Line;
import org.jspecify.annotations.Nullable;

/** The process's own terminal. Keys come from it, not from stdin, which may be the input. */
public final class Tty implements Terminal {
  /** How long to wait for SIGCONT. The kernel ignores a stop in a group that has no shell. */
  private static final int CONTINUE_TIMEOUT_MILLIS = 200;

  private interface IoAction {
    void run() throws IOException;
  }

  private static volatile @Nullable Tty opened;

  private static final String DEVICE = "/dev/tty";

  private final String keyboard;

  private final String device;

  private final AnsiScreen screen;
  private final Semaphore continued = new Semaphore(0);
  private Consumer<Event> events = _ -> {};
  private @Nullable TtyModes modes;
  private @Nullable KeyReader keys;
  private boolean mouse = true;
  private boolean closed;

  private Tty(String keyboard, String device) throws IOException {
    this.keyboard = keyboard;
    this.screen = new AnsiScreen(new FileOutputStream(device), this::size);
    this.device = device;
  }

  /**
   * Starts to link the C library in the background, which takes as long as the rest of start-up.
   */
  public static void prepare() {
    Threads.start("libc", () -> Libc.isTerminal(0));
  }

  private synchronized TtyModes modes() {
    if (modes == null) {
      modes = new TtyModes(device);
    }
    return modes;
  }

  /** Returns the controlling terminal, or null if there is none or it cannot address a screen. */
  public static @Nullable Tty find() {
    try {
      return "dumb".equals(System.getenv("TERM")) || !new File(DEVICE).exists()
          ? null
          : new Tty(DEVICE, DEVICE);
    } catch (IOException _) {
      return null;
    }
  }

  /**
   * Returns a terminal that reads keys from a file and draws on /dev/null, for the training run of
   * the start-up cache.
   */
  public static Tty detached(Path keys) throws IOException {
    return new Tty(keys.toString(), "/dev/null");
  }

  /** Restores the terminal, if one is open, before the process is ended from some other thread. */
  public static void closeAny() {
    Tty tty = opened;
    if (tty != null) {
      tty.close();
    }
  }

  @Override
  public void open(Consumer<Event> listener) {
    events = listener;
    opened = this;
    // SIGTERM, SIGHUP and SIGINT all end the JVM by way of its shutdown hooks.
    Runtime.getRuntime().addShutdownHook(Threads.daemon("restore", this::close));
    Signals.handle("WINCH", _ -> listener.accept(new Event.Redraw()));
    Signals.handle(
        "CONT",
        _ -> {
          continued.release();
          listener.accept(new Event.Redraw());
        });
    acquire();
  }

  private void acquire() {
    perform(
        () -> {
          modes().setRaw();
          screen.enter(mouse);
          keys = new KeyReader(keyboard, events);
        });
  }

  private void release() {
    perform(screen::leave);
    perform(
        () -> {
          modes().restore();
          if (keys != null) {
            keys.close();
          }
        });
  }

  private synchronized void perform(IoAction action) {
    try {
      if (!closed) {
        action.run();
      }
    } catch (IOException _) {
      events.accept(new Event.Closed());
    }
  }

  @Override
  public synchronized Size size() {
    return modes().size();
  }

  @Override
  public void draw(List<Line> lines, int cursorColumn) {
    perform(() -> screen.draw(lines, cursorColumn));
  }

  @Override
  public void reset() {
    perform(
        () -> {
          modes().setRaw();
          if (screen.isEntered()) {
            screen.enter(mouse);
          }
        });
  }

  @Override
  public void setMouse(boolean wanted) {
    if (wanted != mouse && screen.isEntered()) {
      perform(() -> screen.setMouse(wanted));
    }
    mouse = wanted;
  }

  @Override
  public void showText(byte[] text) {
    perform(
        () -> {
          screen.leave();
          screen.putString("\033[?2004h"); // A paste here must not turn into commands either.
          screen.write(text);
        });
  }

  @Override
  public void hideText() {
    perform(() -> screen.enter(mouse));
  }

  @Override
  public void lend(Runnable work) {
    release();
    // A Ctrl-C meant for the other program reaches jless too.
    Runnable restoreInterrupt = Signals.handle("INT", _ -> {});
    try {
      work.run();
    } finally {
      restoreInterrupt.run();
      acquire();
    }
  }

  @Override
  public void suspend() {
    lend(
        () -> {
          continued.drainPermits();
          Libc.kill(0, Signals.number("TSTP"));
          try {
            var _ = continued.tryAcquire(CONTINUE_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        });
  }

  @Override
  public void offerToClipboard(byte[] text) {
    perform(
        () ->
            screen.write(
                ("\033]52;c;" + Base64.getEncoder().encodeToString(text) + "\7").getBytes(UTF_8)));
  }

  @Override
  public synchronized void close() {
    perform(() -> screen.write("\033[?2004l".getBytes(UTF_8)));
    release();
    closed = true;
  }
}
