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
import jless.diff.DiffRequest;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.format.Line;
import jless.format.Role;
import jless.output.diff.DiffRun;
import jless.source.Input;
import jless.terminal.Event;
import jless.terminal.Terminal;
import jless.tui.jobs.Job;
import jless.tui.pane.ActiveSearch;
import jless.tui.pane.Pane;
import jless.view.Highlighter;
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
  private final CommandRunner commands;
  private final Keyboard keyboard;
  private final StatusRows status;
  private final boolean readsPipe;
  private Terminal.Size size = new Terminal.Size(80, 24);
  private long lastFrame;
  private long lastIdle;
  private boolean frameOwed;

  /** Whether the input was still being written when last seen. */
  private boolean wasGrowing;

  /**
   * Opens the first input, without touching the terminal yet.
   *
   * @throws InputException if that cannot be read
   */
  public Viewer(Terminal terminal, Config config, Launch launch, CommandRunner commands) {
    this.commands = commands;
    this.terminal = terminal;
    this.session = new Session(terminal, config, launch, this::wake);
    this.keyboard =
        new Keyboard(session, commands, keys -> keys.reversed().forEach(typed::addFirst));
    this.status = new StatusRows(session);
    config.notices().onAdded(this::wake);
    DiffRequest diff = launch.diff();
    if (diff == null) {
      Opener.showFile(session, 0);
    } else {
      boolean inLineMode = config.settings().text(Setting.MODE).equals("line");
      session.panes().show(0, Opener.openDiff(session, diff, true, inLineMode));
      session.pane().atFirstRows(() -> {});
    }
    readsPipe = diff != null ? !diff.isRereadable() : !session.pane().content().isRereadable();
    wasGrowing = readsPipe;
  }

  private void wake() {
    if (!woken.getAndSet(true)) {
      events.add(Optional.empty());
    }
  }

  /** Runs until the user leaves. However it ends, the terminal is as it was. */
  public Outcome run() {
    if (readsPipe) {
      // Until it writes, the producer may need the terminal, as ssh does to ask for a password.
      session.pane().index().scan().store().awaitMore(0);
    }
    guarded(this::warmUp);
    try (terminal) {
      start();
      while (session.outcome() == null) {
        turn();
      }
      return session.outcome();
    } finally {
      session
          .panes()
          .forEach(
              pane -> pane.producer().stop()); // Not closed, as a picked value is yet to be read.
    }
  }

  /**
   * Paints a frame that is never shown. The terminal is still linking the C library on another
   * thread, and most of the first frame's cost is that of running the painters for the first time.
   */
  private void warmUp() {
    Pane pane = session.pane();
    View view = pane.view().resized(size.columns(), size.rows());
    var _ = view.paint(Highlighter.NONE);
    var _ = status.paint(size.columns(), pane.shownPath(view.focus()), false);
  }

  void start() {
    terminal.setMouse(session.config().settings().isOn(Setting.MOUSE));
    terminal.open(event -> events.add(Optional.of(event)));
    size = terminal.size();
    lastIdle = System.nanoTime();
    String path = session.launch().path();
    if (path != null || (session.launch().query().isTail() && session.pane().following() == null)) {
      Runnable goTo =
          () -> {
            Document document = session.pane().view().document();
            if (session.pane().isFirstLook() && !document.table().isFinal()) {
              throw new NotIndexedYet();
            }
            commands.run(session, path != null ? "goto " + path : "last-line", 0);
          };
      session.enter(new InputMode.PendingCommand("Reading", null, goTo, () -> {}, true));
    }
    if (session.launch().diff() != null) {
      commands.run(session, "change", 0);
    }
    advance();
    draw();
  }

  /** Waits for something to happen, deals with it, and draws. */
  void turn() {
    boolean urgent = false;
    for (Optional<Event> next = await();
        next != null && session.outcome() == null;
        next = events.poll()) {
      woken.set(false);
      urgent |= next.isPresent();
      next.ifPresent(this::receive);
      boolean wasWaiting = isWaiting();
      advance();
      urgent |= wasWaiting && !isWaiting();
      if (System.nanoTime() - lastFrame > 8 * FRAME_NANOS) {
        break;
      }
    }
    frameOwed = !urgent && System.nanoTime() - lastFrame < FRAME_NANOS;
    if (!frameOwed && session.outcome() == null) {
      draw();
    }
  }

  /** Whether every key has had its effect, and the scan, the filter and the count are done. */
  boolean isSettled() {
    Pane pane = session.pane();
    ActiveSearch search = pane.search();
    boolean counting = search != null && search.isCounting();
    boolean locating =
        pane.index().table().diagnostics().worst() != null && pane.index().faultMessage() == null;
    return session.outcome() != null
        || (events.isEmpty()
            && !isWaiting()
            && !frameOwed
            && !pane.isBusy()
            && !counting
            && !isPreviewBusy()
            && !locating);
  }

  /** Whether a list, or what a prompt shows, is waiting for the background. */
  private boolean isPreviewBusy() {
    return switch (session.mode()) {
      case InputMode.Listing listing -> listing.panel().source().isBusy();
      case InputMode.Prompting(Prompt prompt) ->
          prompt.preview() != null && prompt.preview().isBusy();
      default -> false;
    };
  }

  private boolean isWaiting() {
    return session.mode() instanceof InputMode.PendingCommand;
  }

  /** The comparison that it was started with, as last run. */
  public DiffRun diff() {
    return requireNonNull(session.panes().file().producer().diff());
  }

  Session session() {
    return session;
  }

  private Optional<Event> await() {
    try {
      boolean ticking = isWaiting() || isPreviewBusy() || session.pane().view().document().isBusy();
      long millis = frameOwed ? FRAME_NANOS / 1_000_000 : ticking ? TICK_MILLIS : Long.MAX_VALUE;
      return Objects.requireNonNullElse(
          events.poll(millis, TimeUnit.MILLISECONDS), Optional.empty());
    } catch (InterruptedException _) {
      return Optional.of(new Event.Closed());
    }
  }

  private void receive(Event event) {
    String meaning = isWaiting() ? keyboard.meaningOf(event) : "";
    if (event instanceof Event.Closed) {
      session.end(new Outcome.Quit());
    } else if (event instanceof Event.Redraw) {
      size = terminal.size();
      terminal.reset();
    } else if (session.mode() instanceof InputMode.PendingCommand command
        && (meaning.equals("cancel")
            || meaning.equals("interrupt")
            || (meaning.equals("quit") && command.harmless() && typed.isEmpty()))) {
      session.enter(InputMode.NORMAL);
      Optional.ofNullable(command.job()).ifPresent(Job::cancel);
      command.abandon().run();
      typed.clear();
      session.inform("Cancelled");
      if (meaning.equals("quit")) {
        typed.add(event);
      }
    } else {
      typed.add(event);
    }
  }

  /** Takes in the news, and then goes on with the keys as far as it can without waiting. */
  private void advance() {
    for (boolean first = true; session.outcome() == null; first = false) {
      InputMode mode = session.mode();
      boolean ready =
          !(mode instanceof InputMode.PendingCommand command)
              || (command.job() == null ? first : command.job().isDone());
      Pane pane = session.pane();
      Input input = pane.input();
      DiffRun diff = pane.producer().diff();
      // After asking whether it is ready, so that the view has every row that its result names.
      guarded(() -> refresh(pane));
      if (!ready || (isWaiting() && !(mode instanceof InputMode.PendingCommand))) {
        return;
      }
      if (!(mode instanceof InputMode.PendingCommand)) {
        lastIdle = System.nanoTime();
      }
      if (mode instanceof InputMode.PendingCommand command) {
        session.enter(InputMode.NORMAL);
        session.perform(command.finish());
      } else if (mode instanceof InputMode.Normal && TableSorter.resort(session)) {
        return;
      } else if (pane.isFirstLook() && pane.view().document().isBusy()) {
        return; // The keys are meant for the mode and the filter that it is about to get.
      } else if (diff != null
          && mode instanceof InputMode.Normal
          && diff.takeNeedToRerun(session.config().settings().list(Setting.REDACT))) {
        commands.run(session, "reload", 0);
      } else if (!typed.isEmpty()) {
        keyboard.take(typed.remove());
      } else if (input != null
          && mode instanceof InputMode.Normal
          && pane.producer().takeChange()) {
        session.perform(() -> Opener.reload(session, input, "Reloaded"));

      } else {
        return;
      }
      guarded(session.pane()::noteMove);
    }
  }

  /** Notices wait for a running command, and then go after its message so as not to replace it. */
  private void sayNotices(Pane pane) {
    while (!(session.mode() instanceof InputMode.PendingCommand)) {
      String notice = pane.takeNotice();
      if (notice == null) {
        return;
      }
      Session.Message said = session.message();
      session.say(
          said != null && said.role() == Role.TEXT ? said.text() + "; " + notice : notice,
          Role.NOTICE);
    }
  }

  private void refresh(Pane pane) {
    pane.refresh(size.columns(), Math.max(0, size.rows() - STATUS_ROWS));
    sayNotices(pane);
    session.config().notices().forEach(notice -> session.say(notice, Role.NOTICE));
    boolean growing =
        !pane.index().scan().store().isComplete() && (readsPipe || pane.producer().diff() == null);
    if (wasGrowing && !growing) {
      terminal.reset(); // The program that wrote the input may have changed the modes.
    }
    wasGrowing = growing;
    RuntimeException failure = pane.index().failure();
    if (failure != null && !(failure instanceof InputException)) {
      throw new IllegalStateException(failure);
    }
    Document document = pane.view().document();
    if (failure != null
        && document.rows() == 0
        && !document.isBusy()
        && session.launch().inputs().size() == 1
        && pane.isFirstLook()) {
      Input input = pane.input();
      session.end(
          new Outcome.Refused((input == null ? "" : input.name() + ": ") + failure.getMessage()));
    }
  }

  /** Runs work that reads the input, which may have changed under it; returns what went wrong. */
  private @Nullable String guarded(Runnable work) {
    try {
      work.run();
      return null;
    } catch (InputException e) {
      Pane pane = session.pane();
      Input input = pane.input();
      if (e instanceof InputException.Changed
          && pane.following() != null
          && input != null
          && !isWaiting()) {
        String notice = pane.name() + ": the file was truncated; following it from its start";
        session.perform(() -> Opener.reload(session, input, notice));
      }
      return pane.name()
          + ": "
          + e.getMessage()
          + (e instanceof InputException.Changed ? "; R reloads it" : "");
    }
  }

  private void draw() {
    lastFrame = System.nanoTime();
    if (session.mode() instanceof InputMode.ShowingText) {
      return;
    }
    Pane pane = session.pane();
    View view = pane.view();
    int width = size.columns();
    List<Line> lines = new ArrayList<>();
    List<Line> bottom = new ArrayList<>();
    boolean waiting = lastFrame - lastIdle > NOTICEABLE_NANOS;
    String failure =
        guarded(
            () -> {
              List<Line> all = paint(pane, waiting);
              lines.addAll(all.subList(0, all.size() - STATUS_ROWS));
              bottom.addAll(all.subList(lines.size(), all.size()));
            });
    while (lines.size() < view.height()) {
      lines.add(new Line(width).add("~", session.display().theme().style(Role.LINE_NUMBER)));
    }
    lines.addAll(failure == null ? bottom : status.paintFailure(width, failure, waiting));
    int cursor = -1;
    Prompt prompt = session.mode().prompt();
    if (prompt != null) {
      lines.set(lines.size() - 1, new Line(width));
      cursor = prompt.paint(lines.getLast());
    }
    terminal.draw(lines.subList(lines.size() - size.rows(), lines.size()), cursor);
    pane.startScan();
  }

  /** The lines of the document, or of the list that covers it, and then the two status rows. */
  private List<Line> paint(Pane pane, boolean waiting) {
    int width = size.columns();
    View view = pane.view();
    if (session.mode() instanceof InputMode.Listing listing) {
      listing.panel().refresh();
      List<Line> lines = listing.panel().paint(width, view.height(), session.display().theme());
      lines.add(new Line(width));
      return lines;
    }
    Highlighter highlighter = Objects.requireNonNullElse(pane.search(), Highlighter.NONE);
    if (session.mode() instanceof InputMode.Prompting(Prompt prompt) && prompt.preview() != null) {
      view = prompt.preview().refresh(prompt.text(), view);
      if (!prompt.text().isEmpty()) {
        highlighter = prompt.preview().highlighter();
      }
    }
    List<Line> lines = new ArrayList<>(view.paint(highlighter));
    String path = pane.shownPath(view.focus());
    lines.addAll(status.paint(width, path, waiting));
    return lines;
  }
}
