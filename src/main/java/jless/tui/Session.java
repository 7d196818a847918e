package jless.tui;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import jless.base.InputException;
import jless.base.Threads;
import jless.base.UserException;
import jless.config.Config;
import jless.config.History;
import jless.config.Keymap;
import jless.config.Setting;
import jless.config.Settings;
import jless.config.Statement;
import jless.document.Document;
import jless.document.Index;
import jless.document.NotIndexedYet;
import jless.format.OutputException;
import jless.format.Role;
import jless.format.Theme;
import jless.log.LogRenderer;
import jless.terminal.Terminal;
import jless.view.Display;
import org.jspecify.annotations.Nullable;

/** The state of a running viewer, and the services that commands use. For the viewer's thread. */
final class Session {
  /** A line for the bottom row, until the next key. */
  record Message(String text, Role role) {}

  final Terminal terminal;
  final Config config;
  final Launch launch;
  final History searchHistory;
  final History commandHistory = History.passing();
  final History filterHistory = History.passing();

  /** Wakes the viewer's thread; any thread may run it. */
  final Runnable wake;

  /** The open files by their place among the inputs. A pipe stays open, as it cannot be reread. */
  private final Map<Integer, Pane> files = new HashMap<>();

  /** The documents that lie on top of the present file, the uppermost last. */
  private final List<Pane> overlays = new ArrayList<>();

  private int fileNumber;
  private Keymap keymap;
  private Display display;

  @Nullable Message message;
  @Nullable Prompt prompt;
  @Nullable Wait wait;

  /** Takes the next key in place of the keymap, as a mark's letter does. */
  @Nullable Consumer<String> keyTaker;

  @Nullable Query lastQuery;
  @Nullable Outcome outcome;

  /** Whether the main screen is showing printed text, so that nothing may be drawn. */
  boolean printing;

  /** Whether no key has been pressed since the input was opened or reloaded. */
  boolean opening = true;

  /** What the bottom row says until the next key, if nothing is wrong with the input. */
  String openingNote = ":";

  /** Goes up with every turn of the loop. */
  long turn;

  Session(Terminal terminal, Config config, Launch launch, Runnable wake) {
    this.terminal = terminal;
    this.config = config;
    this.launch = launch;
    this.wake = wake;
    this.searchHistory = History.ofSearches(config);
    List<String> problems = new ArrayList<>(launch.problems());
    this.keymap = config.keymap(problems::add);
    this.display = displayOf(config);
    if (!problems.isEmpty()) {
      String more = problems.size() == 1 ? "" : " (and " + (problems.size() - 1) + " more)";
      message = new Message(problems.getFirst() + more, Role.PROBLEM);
    }
  }

  private static Display displayOf(Config config) {
    Settings settings = config.settings();
    Theme theme = config.theme(config.usesColor(true));
    return new Display(
        settings.isOn(Setting.NUMBER),
        settings.isOn(Setting.RELATIVENUMBER),
        settings.isOn(Setting.WRAP),
        settings.number(Setting.SCROLLOFF),
        theme,
        () -> new LogRenderer(config.logOptions(theme, false, true)));
  }

  Keymap keymap() {
    return keymap;
  }

  Display display() {
    return display;
  }

  Pane pane() {
    return overlays.isEmpty() ? file() : overlays.getLast();
  }

  Pane file() {
    return requireNonNull(files.get(fileNumber));
  }

  int fileNumber() {
    return fileNumber;
  }

  boolean hasOverlay() {
    return !overlays.isEmpty();
  }

  /** Shows one of the inputs, opening it if need be. */
  void showFile(int number) {
    if (!files.containsKey(number)) {
      files.put(number, Pane.ofFile(this, launch.inputs().get(number)));
    }
    while (hasOverlay()) {
      pop();
    }
    fileNumber = number;
  }

  /** Puts a reloaded pane in the present file's place. */
  void replaceFile(Pane fresh) {
    requireNonNull(files.put(fileNumber, fresh)).close();
  }

  void push(Pane overlay) {
    overlays.add(overlay);
  }

  void pop() {
    overlays.removeLast().close();
  }

  void inform(String text) {
    message = new Message(text, Role.TEXT);
  }

  void complain(String text) {
    message = new Message(text, Role.PROBLEM);
  }

  /** Carries out a configuring statement, and has every pane go by the result. */
  void configure(Statement statement) {
    Settings settings = config.settings();
    settings.set(Setting.MODE, pane().view.mode().name().toLowerCase(Locale.ROOT));
    Settings before = settings.copy();
    String answer = config.execute(statement, true);
    try {
      config.checkTemplate();
      pane().follow(before, settings);
    } catch (UserException e) {
      settings.restore(before);
      throw e;
    }
    keymap = config.keymap(this::complain);
    display = displayOf(config);
    terminal.setMouse(settings.isOn(Setting.MOUSE));
    files.values().forEach(pane -> pane.setDisplay(display));
    overlays.forEach(pane -> pane.setDisplay(display));
    if (!answer.isEmpty()) {
      inform(answer);
    }
  }

  /** Runs part of a command. If it needs rows that are on their way, it is run again later. */
  void perform(Runnable action) {
    try {
      pane().view.attempt(action);
    } catch (NotIndexedYet _) {
      long failedTurn = turn;
      wait = new Wait("Reading", () -> turn > failedTurn, action, () -> {}, true);
    } catch (UserException | InputException | OutputException e) {
      complain(String.valueOf(e.getMessage()));
    } catch (CancellationException _) {
      inform("Cancelled");
    }
  }

  /** Does work on a document of its own in the background, and then goes on with the result. */
  <T> void inBackground(
      String label, Index index, boolean harmless, Function<Document, T> work, Consumer<T> then) {
    AtomicBoolean cancelled = new AtomicBoolean();
    CompletableFuture<T> result =
        Threads.compute(
            "job", () -> work.apply(Document.inBackground(index, cancelled::get)), wake);
    wait =
        new Wait(
            label,
            result::isDone,
            () -> then.accept(resultOf(result)),
            () -> cancelled.set(true),
            harmless);
  }

  static <T> T resultOf(CompletableFuture<T> work) {
    try {
      return Threads.result(work);
    } catch (OutOfMemoryError _) {
      throw new InputException("there is not enough memory for that");
    }
  }

  /** Stops what the panes have running. The picked value, if any, is still to be read. */
  void close() {
    overlays.forEach(Pane::stopProgram);
  }
}
