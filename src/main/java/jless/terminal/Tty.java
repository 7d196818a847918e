package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import jless.base.InputException;
import jless.base.Threads;
import jless.format.Line;
import org.jspecify.annotations.Nullable;

/** The process's own terminal. Keys come from it, not from stdin, which may be the input. */
public final class Tty implements Terminal {
  /** How long to wait for SIGCONT. The kernel ignores a stop in a group that has no shell. */
  private static final int CONTINUE_TIMEOUT_MILLIS = 200;

  private static final int FOREGROUND_POLL_MILLIS = 200;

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
  private Size size = Size.DEFAULT;
  private @Nullable String failure;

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
      modes = new TtyModes(device, device.equals(DEVICE));
    }
    return modes;
  }

  /** Returns the controlling terminal, or null if there is none that can show a viewer. */
  public static @Nullable Tty find() {
    boolean substituted = JobControl.isProcessSubstitution() && Descriptors.isTerminal(1);
    if (substituted || "dumb".equals(System.getenv("TERM")) || !new File(DEVICE).exists()) {
      return null;
    }
    try {
      return new Tty(DEVICE, DEVICE);
    } catch (IOException _) {
      return null;
    }
  }

  /**
   * Returns a terminal that reads keys from a file and draws on /dev/null, for the training run of
   * the start-up cache.
   */
  public static Tty detached(Path keys) throws IOException {
    var _ = find(); // Its classes belong in the cache too.
    return new Tty(keys.toString(), "/dev/null");
  }

  /** Restores the terminal, if one is open, before the process is ended from some other thread. */
  public static void closeAny() {
    Tty tty = opened;
    if (tty != null) {
      tty.close();
    }
  }

  /** Whether this process has ever taken the screen. */
  public static boolean wasOpened() {
    return opened != null;
  }

  @Override
  public void open(Consumer<Event> listener) {
    events = listener;
    opened = this;
    // SIGTERM, SIGHUP, SIGINT and SIGQUIT all end the JVM by way of its shutdown hooks.
    Runtime.getRuntime().addShutdownHook(Threads.daemon("restore", this::close));
    Signals.handle("WINCH", _ -> listener.accept(new Event.Redraw()));
    Signals.handle(
        "CONT",
        _ -> {
          continued.release();
          listener.accept(new Event.Redraw());
        });
    acquire();
    Threads.start("foreground", this::watchForeground);
  }

  /**
   * No signal tells a process that the shell has taken the terminal back, and a blocked read would
   * take the next key from the shell. Setting the modes again either waits for fg or fails.
   */
  private void watchForeground() {
    while (isOpen()) {
      Threads.sleep(FOREGROUND_POLL_MILLIS);
      perform(
          () -> {
            if (keys != null && !modes().isInForeground()) {
              modes().setRaw();
            }
          });
    }
  }

  private synchronized boolean isOpen() {
    return !closed;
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
          if (keys != null) {
            keys.close();
            keys = null;
          }
          modes().restore();
        });
  }

  private synchronized void perform(IoAction action) {
    try {
      if (!closed) {
        action.run();
      }
    } catch (IOException e) {
      if (failure == null) {
        failure = "cannot use the terminal: " + InputException.describe(e);
      }
      events.accept(new Event.Closed());
    }
  }

  @Override
  public synchronized Size size() {
    perform(() -> size = modes().size());
    return size;
  }

  @Override
  public void draw(List<Line> lines, int cursorColumn) {
    perform(
        () -> {
          if (screen.isEntered()) {
            screen.draw(lines, cursorColumn);
          }
        });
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
    // A Ctrl-C or Ctrl-\ meant for the other program reaches jless too.
    Runnable restoreQuit = Signals.handle("QUIT", _ -> {});
    Runnable restoreInterrupt = Signals.handle("INT", _ -> {});
    try {
      work.run();
    } finally {
      restoreInterrupt.run();
      restoreQuit.run();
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
          if (!modes().isInForeground()) {
            // kill %1 continues a job so that it can end. Taking the terminal would stop it again.
            Threads.sleep(CONTINUE_TIMEOUT_MILLIS);
          }
        });
  }

  @Override
  public void offerToClipboard(byte[] text) {
    perform(
        () -> {
          screen.write(Osc52.sequence(text, System.getenv()).getBytes(UTF_8));
          screen.invalidate(); // A terminal that gives up on a long sequence prints the rest of it.
        });
  }

  @Override
  public synchronized @Nullable String failure() {
    return failure;
  }

  @Override
  public synchronized void close() {
    perform(() -> screen.write("\033[?2004l".getBytes(UTF_8)));
    release();
    closed = true;
  }
}
