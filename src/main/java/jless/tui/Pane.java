package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import jless.config.Setting;
import jless.config.Settings;
import jless.document.Document;
import jless.document.Index;
import jless.document.NotIndexedYet;
import jless.document.Selection;
import jless.format.Role;
import jless.log.LogRecord;
import jless.query.DocumentPaths;
import jless.query.JsonPath;
import jless.scan.Scan;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.scalar.Dialect;
import jless.source.FileStore;
import jless.source.FileWatch;
import jless.source.Input;
import jless.source.MemoryStore;
import jless.source.Store;
import jless.terminal.Programs;
import jless.view.Display;
import jless.view.Folding;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.Scrolling;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** One open document, with its view and all that is going on in it. */
final class Pane implements AutoCloseable {
  private static final int RECORDS_TO_RECOGNISE = 10;

  final String name;
  final Index index;
  final View view;
  final JumpList jumps = new JumpList();

  /** Marks by letter. They are paths, so that they outlast a reload. */
  final Map<String, JsonPath> marks = new HashMap<>();

  /** Where it comes from; null for a document that the viewer has made. */
  final @Nullable Input input;

  private final Session session;
  private final Queue<String> notices = new ConcurrentLinkedQueue<>();

  @Nullable ActiveSearch search;
  @Nullable Following following;
  private @Nullable Filter filter;
  private @Nullable Watcher watcher;
  private @Nullable Process program;

  // Where the focus was last seen, for a reload, by which time the old bytes may be gone.
  JsonPath focusPath = JsonPath.ROOT;
  int focusHeight;

  /** What the last reload looked for, until the user acts. A half-written file may lack it. */
  Reload.@Nullable Intent intended;

  /** What to do once there are rows. */
  private @Nullable Runnable atFirstRows;

  private boolean wasComplete;

  private Pane(Session session, String name, @Nullable Input input, Store store, Dialect dialect) {
    this.session = session;
    this.name = name;
    this.input = input;
    this.wasComplete = store instanceof FileStore;
    this.index = new Index(new Scan(store, dialect), session.wake);
    this.view = new View(new Document(index), forPane(session.display(), dialect));
    if (session.turn > 0) {
      index.start(); // The first pane's scan would slow the first frame, so the viewer starts that.
    }
  }

  /** A pane that starts as the settings say. */
  static Pane ofFile(Session session, Input input) {
    Pane pane = reopened(session, input);
    Settings settings = session.config.settings().copy();
    pane.atFirstRows = () -> pane.follow(new Settings(), settings);
    return pane;
  }

  /** A pane that is to take over the state of an earlier one. */
  static Pane reopened(Session session, Input input) {
    String name = input.name().substring(input.name().lastIndexOf('/') + 1);
    Path file = session.launch.watch() ? input.regularFile() : null;
    // Taken first, so that a change while the file is being opened is not missed.
    String version = file == null ? null : FileWatch.version(file);
    Pane pane = new Pane(session, name, input, input.open(), session.launch.dialect());
    input.onNotice(pane::notice);
    if (input.isFollowed()) {
      pane.following = new Following(pane);
    } else if (file != null) {
      pane.watcher = new Watcher(file, version, session.wake);
    }
    return pane;
  }

  /** A pane for something that the viewer has made. */
  static Pane ofText(Session session, String name, String text, Dialect dialect) {
    return new Pane(session, name, null, new MemoryStore(text.getBytes(UTF_8)), dialect);
  }

  /** A pane for the output of a program, which ends when the pane does. */
  static Pane ofProgram(Session session, String name, Process process) {
    Store output = Input.stream(name, process.getInputStream(), Input.Options.DEFAULT).open();
    Pane pane = new Pane(session, name, null, output, Dialect.LENIENT);
    pane.program = process;
    var _ =
        process
            .onExit()
            .thenAccept(
                ended ->
                    pane.notice(ended.exitValue() == 0 ? "" : "exited with " + ended.exitValue()));
    return pane;
  }

  private static Display forPane(Display display, Dialect dialect) {
    return dialect != Dialect.TEXT
        ? display
        : new Display(false, false, true, Integer.MAX_VALUE, display.theme(), display.logLines());
  }

  void setDisplay(Display display) {
    view.setDisplay(forPane(display, index.scan().dialect()));
  }

  private void notice(String text) {
    if (!text.isEmpty()) {
      notices.add(name + ": " + text);
      session.wake.run();
    }
  }

  /** Applies the settings that are one pane's own, where they have changed. */
  void follow(Settings before, Settings now) {
    Predicate<Setting> changed = setting -> !before.text(setting).equals(now.text(setting));
    if (changed.test(Setting.LEVEL)) {
      setFilter(
          filterSpec()
              .withLevel(
                  now.isSet(Setting.LEVEL) ? session.config.level(now.text(Setting.LEVEL)) : null),
          view.recordParent());
    }
    if (changed.test(Setting.DEPTH)) {
      Folding.toDepth(
          view, now.isSet(Setting.DEPTH) ? now.number(Setting.DEPTH) : Integer.MAX_VALUE);
    }
    if (changed.test(Setting.MODE)) {
      Folding.setMode(view, Mode.valueOf(now.text(Setting.MODE).toUpperCase(Locale.ROOT)));
    }
  }

  /** Takes in whatever has happened in the background. */
  void refresh() {
    boolean grew = view.refresh();
    if (atFirstRows != null && view.document().rows() > 0) {
      Runnable start = atFirstRows;
      atFirstRows = null;
      start.run();
    }
    if (filter != null) {
      grew |= filter.update(view, grew);
    }
    if (following != null && grew) {
      following.takeIn();
    }
    if (search != null) {
      search.update();
    }
    if (!wasComplete && index.scan().store().isComplete()) {
      wasComplete = true;
      session.terminal.reset(); // The program that wrote the input may have changed the modes.
    }
    for (String notice = notices.poll(); notice != null; notice = notices.poll()) {
      session.message = new Session.Message(notice, Role.NOTICE);
    }
  }

  /** To be called when the user may have moved. */
  void noteMove() {
    if (following != null) {
      following.noteMove();
    }
    if (search != null) {
      search.noteMove();
    }
    if (!view.isEmpty()) {
      focusPath = DocumentPaths.of(view.document(), view.focus());
      focusHeight = Scrolling.focusHeight(view);
    }
  }

  /** Whether there is a focus for a command to act on. If one is on its way, the command waits. */
  boolean hasFocus() {
    if (view.isEmpty() && isBusy()) {
      throw new NotIndexedYet();
    }
    return !view.isEmpty();
  }

  boolean isBusy() {
    return view.document().isBusy() || isFiltering();
  }

  boolean isFiltering() {
    Selection selection = view.selection();
    return selection != null && selection.busy();
  }

  /** Whether it is an input as it was first opened, and has had no rows to show yet. */
  boolean isFirstLook() {
    return atFirstRows != null;
  }

  /** Whether it is not in log mode, and one of its first records is like a log's. */
  boolean looksLikeLog() {
    Document document = view.document();
    if (view.mode() == Mode.LOG || document.rows() == 0) {
      return false;
    }
    Page page = document.page(0);
    int row = (int) view.recordParent() + 1;
    boolean several = row > 0 || document.hasManyRoots() || !document.table().isFinal();
    for (int tried = 0;
        several && tried < RECORDS_TO_RECOGNISE && row < page.rows() && page.lastRowOf(row) >= 0;
        tried++) {
      if (page.kind(row) == Kind.OBJECT && page.isResident() && LogRecord.isLikely(page, row)) {
        return true;
      }
      row = page.lastRowOf(row) + 1;
    }
    return false;
  }

  /** Whether its file has changed and is to be read again. It says so once. */
  boolean takeChange() {
    return watcher != null && watcher.takeChange();
  }

  Filter.Spec filterSpec() {
    return filter == null ? Filter.Spec.NONE : filter.spec();
  }

  @Nullable Filter filter() {
    return filter;
  }

  /** Shows only the children of {@code parent} that pass. */
  void setFilter(Filter.Spec spec, long parent) {
    Filter next = spec.isNone() ? null : new Filter(session, view, spec, parent);
    if (filter != null) {
      filter.close();
    }
    filter = next;
    clearSearch();
    if (next != null && parent != Document.NONE && !view.isEmpty() && view.isCollapsed(parent)) {
      Motions.toRow(view, parent, true);
      Folding.toggle(view);
    }
    view.select(next == null ? null : next.selection());
  }

  void clearSearch() {
    if (search != null) {
      search.close();
      search = null;
    }
  }

  /** Makes a move that the jump list remembers. */
  void jump(Runnable move) {
    long from = view.focus();
    move.run();
    if (from != view.focus() && from != Document.NONE) {
      jumps.add(from);
    }
  }

  /** Jumps to a row, unfolding what hides it. */
  void jumpTo(long row) {
    jump(() -> Motions.toRow(view, row, true));
    if (view.isFilteredOut(Math.min(row, view.document().rows() - 1))) {
      session.inform("The filter hides it; & and Enter clear the filter");
    }
  }

  boolean isRunningProgram() {
    return program != null && program.isAlive();
  }

  void stopProgram() {
    if (program != null) {
      Programs.stop(program);
    }
  }

  @Override
  public void close() {
    clearSearch();
    stopProgram();
    if (filter != null) {
      filter.close();
    }
    if (watcher != null) {
      watcher.close();
    }
    index.close();
  }
}
