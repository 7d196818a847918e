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
  /** If stopping does nothing, as in a process group with no shell, it goes on after this long. */
  private static final int STOP_PATIENCE_MILLIS = 200;

  private interface Action {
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
   * Links the C library in the background. That takes as long as all else before the first screen.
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

  /** The controlling terminal; null if there is none, or it cannot do a full screen. */
  public static @Nullable Tty find() {

    try {
      return "dumb".equals(System.getenv("TERM")) || !new File(DEVICE).exists()
          ? null
          : new Tty(DEVICE, DEVICE);
    } catch (IOException _) {
      return null;
    }
  }

  /** One that reads its keys from a file and draws on /dev/null, to train the start-up cache. */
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
    take();
  }

  private void take() {
    perform(
        () -> {
          modes().setRaw();
          screen.enter(mouse);
          keys = new KeyReader(keyboard, events);
        });
  }

  private void giveBack() {
    perform(screen::leave);
    perform(
        () -> {
          modes().restore();
          if (keys != null) {
            keys.close();
          }
        });
  }

  private synchronized void perform(Action action) {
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
    giveBack();
    // A Ctrl-C meant for the other program reaches this one too.
    Runnable restoreInterrupt = Signals.handle("INT", _ -> {});
    try {
      work.run();
    } finally {
      restoreInterrupt.run();
      take();
    }
  }

  @Override
  public void suspend() {
    lend(
        () -> {
          continued.drainPermits();
          Libc.kill(0, Signals.number("TSTP"));
          try {
            var _ = continued.tryAcquire(STOP_PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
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
    giveBack();
    closed = true;
  }
}
