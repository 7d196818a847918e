package jless.tui;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import jless.base.InputException;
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
import jless.output.diff.DiffRun;
import jless.output.log.LogRenderer;
import jless.terminal.Terminal;
import jless.tui.jobs.Job;
import jless.tui.list.ListPanel;
import jless.tui.list.ListSource;
import jless.tui.pane.Pane;
import jless.view.Display;
import jless.view.Folding;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** The state of a running viewer, and the ways in which commands change it. For its own thread. */
public final class Session {
  /** A motion that takes longer than this goes on in the background, where it can be cancelled. */
  private static final long MOTION_NANOS = 50_000_000;

  /** By a prompt's sign, the file that keeps its history. */
  private static final Map<String, String> HISTORY_FILES =
      Map.of("/", "history", ":", "command-history", "&", "filter-history", "|", "jq-history");

  /** A line for the bottom row, until the next key. */
  public record Message(String text, Role role) {}

  private final Terminal terminal;
  private final Config config;
  private final Launch launch;
  private final Runnable wake;
  private final Panes panes;
  private final Map<String, History> histories = new HashMap<>();
  private Keymap keymap;
  private Display display;
  private InputMode mode = InputMode.NORMAL;
  private @Nullable Message message;
  private @Nullable SearchRequest lastSearch;
  private @Nullable Outcome outcome;

  /** What the bottom row says if nothing is wrong; null once a key has followed the opening. */
  private @Nullable String openingNote = ":";

  Session(Terminal terminal, Config config, Launch launch, Runnable wake) {
    this.terminal = terminal;
    this.config = config;
    this.launch = launch;
    this.wake = wake;
    this.panes = new Panes(launch.inputs());
    List<String> problems = new ArrayList<>(launch.problems());
    this.keymap = config.keymap(problems::add);
    this.display = displayOf(config);
    if (!problems.isEmpty()) {
      complain(
          problems.getFirst()
              + (problems.size() == 1 ? "" : " (and " + (problems.size() - 1) + " more)"));
    }
  }

  private static Display displayOf(Config config) {
    Settings settings = config.settings();
    Theme theme = config.theme(config.usesColor(true));
    return new Display(
        settings.isOn(Setting.NUMBER),
        settings.isOn(Setting.RELATIVENUMBER),
        settings.isOn(Setting.WRAP),
        settings.isOn(Setting.COMMENTS),
        settings.isOn(Setting.STICKY),
        settings.number(Setting.SCROLLOFF),
        theme,
        new Display.LogLook(
            () -> new LogRenderer(config.logOptions(theme, false, true)),
            settings.isChosen(Setting.NUMBER) && settings.isOn(Setting.NUMBER),
            settings.isChosen(Setting.TIMESTAMP_FORMAT) || settings.isSet(Setting.FORMAT)));
  }

  public Terminal terminal() {
    return terminal;
  }

  public Config config() {
    return config;
  }

  public Launch launch() {
    return launch;
  }

  public Keymap keymap() {
    return keymap;
  }

  public Display display() {
    return display;
  }

  public Panes panes() {
    return panes;
  }

  public Pane pane() {
    return panes.top();
  }

  /** Wakes the viewer's thread; any thread may run it. */
  public Runnable wake() {
    return wake;
  }

  InputMode mode() {
    return mode;
  }

  public void enter(InputMode next) {
    mode = next;
  }

  /** Opens a prompt. Prompts with the same sign share a history, and so do the two searches. */
  public Prompt ask(
      String sign, Function<String, List<String>> completer, Consumer<String> action) {
    History history =
        histories.computeIfAbsent(
            sign.replace('?', '/'),
            known ->
                HISTORY_FILES.containsKey(known)
                    ? History.kept(config, HISTORY_FILES.get(known))
                    : History.passing());
    Prompt prompt = new Prompt(sign, history, completer, action);
    mode = new InputMode.Prompting(prompt);
    return prompt;
  }

  /** Opens a list on top of the view, with a prompt that narrows it. */
  public Prompt openList(String sign, ListSource source) {
    Prompt prompt = new Prompt(sign, History.passing(), _ -> List.of(), _ -> {});
    mode = new InputMode.Listing(new ListPanel(source), prompt);
    return prompt;
  }

  @Nullable Message message() {
    return message;
  }

  public void say(String text, Role role) {
    message = new Message(text, role);
  }

  public void inform(String text) {
    say(text, Role.TEXT);
  }

  public void complain(String text) {
    say(text, Role.PROBLEM);
  }

  @Nullable String openingNote() {
    return openingNote;
  }

  /** Notes that the input has just been read afresh. */
  void reopened(String note) {
    message = null;
    openingNote = note.isEmpty() ? ":" : note;
  }

  /** Notes that the user has done something, which ends what was said before. */
  void userActed() {
    message = null;
    openingNote = null;
    panes.file().places().keep(null);
    if (mode instanceof InputMode.Normal) {
      pane().places().history().note(pane().bookmark());
    }
  }

  public @Nullable SearchRequest lastSearch() {
    return lastSearch;
  }

  public void rememberSearch(SearchRequest request) {
    lastSearch = request;
  }

  @Nullable Outcome outcome() {
    return outcome;
  }

  public void end(Outcome how) {
    outcome = how;
  }

  /** Carries out a configuring statement, and has every pane go by the result. */
  public void configure(Statement statement) {
    Settings settings = config.settings();
    settings.set(Setting.MODE, pane().view().mode().name().toLowerCase(Locale.ROOT));
    Settings before = settings.copy();
    String answer = config.execute(statement, true);
    try {
      config.checkTemplate();
      if (!before.text(Setting.REDACT).equals(settings.text(Setting.REDACT))) {
        panes.forEach(Session::requireRedactable);
      }
      apply(before, settings, pane());
      LogChoices.applyFilter(
          setting -> !before.text(setting).equals(settings.text(setting)), config, pane());
    } catch (UserException | NotIndexedYet e) {
      settings.restore(before);
      throw e;
    }
    keymap = config.keymap(this::complain);
    display = displayOf(config);
    terminal.setMouse(settings.isOn(Setting.MOUSE));
    panes.forEach(pane -> pane.setDisplay(display));
    if (!before.text(Setting.REDACT).equals(settings.text(Setting.REDACT))) {
      panes.forEach(pane -> pane.redact(config.redaction()));
    }
    tellIgnored(before, settings);
    if (!answer.isEmpty()) {
      inform(answer);
    }
  }

  /** A diff is run again to hide other secrets. */
  private static void requireRedactable(Pane pane) {
    DiffRun diff = pane.producer().diff();
    if (diff != null && !diff.request().isRepeatable()) {
      throw new UserException("The pipe cannot be compared again; start with --redact");
    }
  }

  /** Applies the settings of depth and mode, which are one pane's own, where they have changed. */
  void apply(Settings before, Settings now, Pane pane) {
    Predicate<Setting> changed = setting -> !before.text(setting).equals(now.text(setting));

    Mode wanted = Mode.valueOf(now.text(Setting.MODE).toUpperCase(Locale.ROOT));
    if (wanted.showsRecords() && pane.producer().diff() != null) {
      throw new UserException("A diff is a tree, in data mode or line mode");
    }
    if (wanted.showsRecords()) {
      var _ = pane.query().records();
    }
    if (changed.test(Setting.DEPTH)) {
      pane.show(
          Folding.toDepth(
              pane.view(),
              now.isSet(Setting.DEPTH) ? now.number(Setting.DEPTH) : Integer.MAX_VALUE));
    }
    if (changed.test(Setting.MODE)) {
      pane.show(Folding.setMode(pane.view(), wanted));
    }

    if (pane.view().mode() == Mode.LOG) {
      tellIgnored(before, now);
    }
  }

  private void tellIgnored(Settings before, Settings now) {
    String ignored = LogChoices.ignored(before, now);
    if (ignored != null) {
      say(ignored, Role.NOTICE);
    }
  }

  /** Runs part of a command. If it needs rows that are on their way, it is run again later. */
  public void perform(Runnable action) {
    try {
      action.run();
    } catch (NotIndexedYet _) {
      retry(action);
    } catch (UserException | InputException | OutputException e) {
      complain(String.valueOf(e.getMessage()));
    } catch (CancellationException _) {
      inform("Cancelled");
    }
  }

  private void retry(Runnable action) {
    mode = new InputMode.PendingCommand("Reading", null, action, () -> {}, true);
  }

  /** Changes the view, and then goes on. However long that takes, the viewer stays responsive. */
  public void move(UnaryOperator<View> motion, Runnable then) {
    Pane pane = pane();
    View view = pane.view();
    try {
      pane.moveTo(view.document().within(MOTION_NANOS, () -> view.afterCommand(motion)));
      perform(then);
    } catch (NotIndexedYet _) {
      retry(() -> move(motion, then));
    } catch (CancellationException _) {
      Document same = view.document().copy(() -> false);
      Job<View> job =
          Job.start(
              wake, self -> view.on(self.track(same.copy(self::isCancelled))).afterCommand(motion));
      Runnable finish =
          () -> {
            try {
              pane.moveTo(job.result().on(view.document()).refreshed(same.rows()));
              perform(then);
            } catch (NotIndexedYet _) {
              retry(() -> move(motion, then));
            }
          };
      mode = new InputMode.PendingCommand("Moving", job, finish, () -> {}, true);
    }
  }

  /** Makes a move that the jump list remembers. */
  public void jump(UnaryOperator<View> motion, Runnable then) {
    long from = pane().view().focus();
    move(
        motion,
        () -> {
          pane().places().jumpedFrom(from, pane().view());
          then.run();
        });
  }

  /** Jumps to a row, unfolding what hides it. */
  public void jumpTo(long row) {
    jump(
        view -> Motions.toRow(view, row, true),
        () -> {
          View view = pane().view();
          if (view.isFilteredOut(Math.min(row, view.document().rows() - 1))) {
            inform("The filter hides it; u takes a filter back");
          }
        });
  }

  /** Does work on the pane's document in the background, and then goes on with the result. */
  public <T> void inBackground(
      String label, boolean harmless, Function<Document, T> work, Consumer<T> then) {
    Index index = pane().index();
    Job<T> job = Job.start(wake, self -> work.apply(self.open(index)));
    mode =
        new InputMode.PendingCommand(
            label, job, () -> then.accept(job.result()), () -> {}, harmless);
  }
}
