package jless.tui;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import jless.base.InputException;
import jless.config.Config;
import jless.config.Setting;
import jless.document.Document;
import jless.format.Line;
import jless.format.Role;
import jless.query.DocumentPaths;
import jless.query.JsonPath;
import jless.source.Input;
import jless.terminal.Event;
import jless.terminal.Terminal;
import jless.view.Marks;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** The event loop. */
public final class Viewer {
  /** While something is going on, it looks again this often even if nothing wakes it. */
  private static final long TICK_MILLIS = 50;

  /** News from the background is drawn at most this often; a key is drawn at once. */
  private static final long FRAME_NANOS = 12_000_000;

  /** A wait that is over sooner than this is not mentioned. */
  private static final long NOTICEABLE_NANOS = 120_000_000;

  private static final int STATUS_ROWS = 2;

  /** An empty element says only that there is news from the background. */
  private final BlockingQueue<Optional<Event>> events = new LinkedBlockingQueue<>();

  private final AtomicBoolean woken = new AtomicBoolean();
  private final Deque<Event> typed = new ArrayDeque<>();
  private final Terminal terminal;
  private final Session session;
  private final Keyboard keyboard;
  private final StatusRows status;
  private Terminal.Size size = new Terminal.Size(80, 24);
  private long lastFrame;
  private long lastIdle;
  private boolean frameOwed;

  /**
   * Opens the first input, without touching the terminal yet.
   *
   * @throws InputException if that cannot be read
   */
  public Viewer(Terminal terminal, Config config, Launch launch) {
    this.terminal = terminal;
    this.session = new Session(terminal, config, launch, this::wake);
    this.keyboard = new Keyboard(session);
    this.status = new StatusRows(session, keyboard);
    session.showFile(0);
  }

  private void wake() {
    if (!woken.getAndSet(true)) {
      events.add(Optional.empty());
    }
  }

  /** Runs until the user leaves. However it ends, the terminal is as it was. */
  public Outcome run() {
    try (terminal) {
      start();
      while (session.outcome == null) {
        turn();
      }
      return session.outcome;
    } finally {
      session.close();
    }
  }

  void start() {
    terminal.setMouse(session.config.settings().isOn(Setting.MOUSE));
    terminal.open(event -> events.add(Optional.of(event)));
    size = terminal.size();
    lastIdle = System.nanoTime();
    JsonPath path = session.launch.path();
    if (path != null) {
      session.wait =
          new Wait(
              "Reading",
              () -> session.pane().view.document().rows() > 0,
              () -> JumpCommands.goTo(session, path),
              () -> {},
              true);
    }
    advance();
    draw();
    session.file().index.start();
  }

  /** Waits for something to happen, deals with it, and draws. */
  void turn() {
    boolean urgent = false;
    for (Optional<Event> next = await();
        next != null && session.outcome == null;
        next = events.poll()) {
      woken.set(false);
      urgent |= next.isPresent();
      next.ifPresent(this::receive);
      boolean wasWaiting = session.wait != null;
      advance();
      urgent |= wasWaiting && session.wait == null;
      if (System.nanoTime() - lastFrame > 8 * FRAME_NANOS) {
        break;
      }
    }
    frameOwed = !urgent && System.nanoTime() - lastFrame < FRAME_NANOS;
    if (!frameOwed && session.outcome == null) {
      draw();
    }
  }

  /** Whether every key has had its effect, and the scan, the filter and the count are done. */
  boolean isSettled() {
    Pane pane = session.pane();
    boolean counting = pane.search != null && pane.search.isCounting();
    boolean locating =
        pane.index.table().diagnostics().worst() != null && pane.index.faultMessage() == null;
    return session.outcome != null
        || (events.isEmpty()
            && session.wait == null
            && !frameOwed
            && !pane.isBusy()
            && !counting
            && !locating);
  }

  Session session() {
    return session;
  }

  private Optional<Event> await() {
    try {
      boolean ticking = session.wait != null || session.pane().view.document().isBusy();
      long millis = frameOwed ? FRAME_NANOS / 1_000_000 : ticking ? TICK_MILLIS : Long.MAX_VALUE;
      return Objects.requireNonNullElse(
          events.poll(millis, TimeUnit.MILLISECONDS), Optional.empty());
    } catch (InterruptedException _) {
      return Optional.of(new Event.Closed());
    }
  }

  private void receive(Event event) {
    Wait wait = session.wait;
    String meaning = wait == null ? "" : keyboard.meaningOf(event);
    if (event instanceof Event.Closed) {
      session.outcome = new Outcome.Quit();
    } else if (event instanceof Event.Redraw) {
      size = terminal.size();
      terminal.reset();
    } else if (wait != null
        && (meaning.equals("cancel")
            || meaning.equals("interrupt")
            || (meaning.equals("quit") && wait.harmless() && typed.isEmpty()))) {
      session.wait = null;
      wait.cancel().run();
      typed.clear();
      session.inform("Cancelled");
      typed.addAll(meaning.equals("quit") ? List.of(event) : List.of());
    } else {
      typed.add(event);
    }
  }

  /** Takes in the news, and then goes on with the keys as far as it can without waiting. */
  private void advance() {
    session.turn++;
    while (session.outcome == null) {
      Wait wait = session.wait;
      boolean ready = wait == null || wait.ready().getAsBoolean();
      Pane pane = session.pane();
      // After asking whether it is ready, so that the view has every row that its result names.
      guarded(() -> refresh(pane));
      if (!ready) {
        return;
      }
      if (wait != null) {
        session.wait = null;
        session.perform(wait.finish());
      } else if (!typed.isEmpty()) {
        lastIdle = System.nanoTime();
        keyboard.take(typed.remove());
      } else {
        lastIdle = System.nanoTime();
        if (pane.input == null || session.prompt != null || !pane.takeChange()) {
          return;
        }
        Input input = pane.input;
        session.perform(() -> Reload.start(session, input, "Reloaded"));
      }
      guarded(session.pane()::noteMove);
    }
  }

  private void refresh(Pane pane) {
    pane.view.resize(size.columns(), Math.max(0, size.rows() - STATUS_ROWS));
    pane.refresh();
    RuntimeException failure = pane.index.failure();
    if (failure != null && !(failure instanceof InputException)) {
      throw new IllegalStateException(failure);
    }
    Document document = pane.view.document();
    if (failure != null
        && document.rows() == 0
        && !document.isBusy()
        && session.launch.inputs().size() == 1
        && pane.isFirstLook()) {
      session.outcome =
          new Outcome.Refused(requireNonNull(pane.input).name() + ": " + failure.getMessage());
    }
  }

  /** Runs work that reads the input, which may have changed under it; returns what went wrong. */
  private @Nullable String guarded(Runnable work) {
    try {
      work.run();
      return null;
    } catch (InputException e) {
      Pane pane = session.pane();
      if (e instanceof InputException.Changed
          && pane.following != null
          && pane.input != null
          && session.wait == null) {
        Input input = pane.input;
        session.perform(
            () ->
                Reload.start(
                    session,
                    input,
                    pane.name + ": the file was truncated; following it from its start"));
      }
      return pane.name
          + ": "
          + e.getMessage()
          + (e instanceof InputException.Changed ? "; R reloads it" : "");
    }
  }

  private void draw() {
    lastFrame = System.nanoTime();
    if (session.printing) {
      return;
    }
    Pane pane = session.pane();
    View view = pane.view;
    int width = size.columns();
    List<Line> lines = new ArrayList<>();
    List<Line> bottom = new ArrayList<>();
    boolean waiting = lastFrame - lastIdle > NOTICEABLE_NANOS;
    String failure =
        guarded(
            () -> {
              lines.addAll(view.paint(pane.search == null ? Marks.NONE : pane.search));
              String path =
                  view.isEmpty() ? "input" : DocumentPaths.shown(view.document(), view.focus());
              bottom.addAll(status.paint(width, path, waiting));
            });
    while (lines.size() < view.height()) {
      lines.add(new Line(width).add("~", session.display().theme().style(Role.LINE_NUMBER)));
    }
    lines.addAll(failure == null ? bottom : status.paintFailure(width, failure, waiting));
    int cursor = -1;
    if (session.prompt != null) {
      lines.set(lines.size() - 1, new Line(width));
      cursor = session.prompt.paint(lines.getLast());
    }
    terminal.draw(lines.subList(lines.size() - size.rows(), lines.size()), cursor);
  }
}
