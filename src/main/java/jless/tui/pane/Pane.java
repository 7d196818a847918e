package jless.tui.pane;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import jless.document.Document;
import jless.document.Index;
import jless.document.NotIndexedYet;
import jless.document.Selection;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.PageRedactor;
import jless.json.Records;
import jless.json.Redaction;
import jless.query.table.SortedRows;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.FileWatch;
import jless.source.Input;
import jless.source.Store;
import jless.terminal.Programs;
import jless.view.Display;
import jless.view.Folding;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.Scrolling;
import jless.view.Table;
import jless.view.TableMotions;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** One open document, with its view and all that is going on in it. */
public final class Pane implements AutoCloseable {
  private final String name;
  private final @Nullable Input input;
  private final Index index;
  private final Runnable wake;
  private final JumpList jumps = new JumpList();
  private final Map<String, JsonPath> marks = new HashMap<>();
  private final Queue<String> notices = new ConcurrentLinkedQueue<>();
  private View view;
  private @Nullable ActiveSearch search;
  private @Nullable Following following;
  private @Nullable Filter filter;
  private @Nullable Watcher watcher;
  private @Nullable Process program;
  private @Nullable JqResult result;
  private @Nullable Pane resultSource;
  private @Nullable Runnable atFirstRows;
  private boolean scanStarted;

  // Where the focus was last seen, for a reload, by which time the old bytes may be gone.
  private JsonPath focusPath = JsonPath.ROOT;
  private int focusHeight;
  private JsonPath tablePath = JsonPath.ROOT;

  private JsonPath basePath = JsonPath.ROOT;
  private String baseName = "input";

  /** What the last reload looked for, until the user acts. A half-written file may lack it. */
  private @Nullable Bookmark kept;

  private Pane(String name, @Nullable Input input, Scan scan, Display display, Runnable wake) {
    this.name = name;
    this.input = input;
    this.wake = wake;
    try {
      this.index = new Index(scan, wake);
      this.view = View.of(new Document(index), suited(display));
    } catch (RuntimeException e) {
      scan.store().close();
      throw e;
    }
  }

  /** A pane for an input; with {@code watch}, one that notices when its file changes. */
  public static Pane ofInput(
      Input input, Dialect dialect, boolean watch, Display display, Runnable wake) {
    String name = input.name().substring(input.name().lastIndexOf('/') + 1);
    Path file = watch && !input.isFollowed() ? input.regularFile() : null;
    // Taken first, so that a change while the file is being opened is not missed.
    String version = file == null ? null : FileWatch.version(file);
    Pane pane = new Pane(name, input, new Scan(input.open(), dialect), display, wake);
    input.onNotice(pane::notice);
    pane.setFollowing(input.isFollowed());
    pane.watcher = file == null ? null : new Watcher(file, version, wake);
    return pane;
  }

  /** A pane for something that the viewer has made, to go on top of this one. */
  public Pane overlay(String title, Store store, Dialect dialect, Display display) {
    return new Pane(title, null, new Scan(store, dialect), display, wake);
  }

  /** Ties a program, whose output this is, to the pane: it is ended when the pane is closed. */
  public void ownProgram(Process process) {
    program = process;
    var _ =
        process
            .onExit()
            .thenAccept(
                ended -> notice(ended.exitValue() == 0 ? "" : "exited with " + ended.exitValue()));
  }

  /** Ties a jq program, whose result on another pane this is, to the pane. */
  public void ownResult(JqResult owned, Pane source) {
    result = owned;
    resultSource = source;
  }

  /** The jq result that it shows, if it shows one. */
  public @Nullable JqResult result() {
    return result;
  }

  /** The pane that its {@link #result} was made from. */
  public Pane resultSource() {
    return Objects.requireNonNull(resultSource);
  }

  public String name() {
    return name;
  }

  /** Where it comes from; null for a document that the viewer has made. */
  public @Nullable Input input() {
    return input;
  }

  public boolean isRereadable() {
    return input != null && input.regularFile() != null;
  }

  public Index index() {
    return index;
  }

  public View view() {
    return view;
  }

  public void show(View next) {
    SortedRows before = sortedRows();
    view = next;
    if (before != null && !before.equals(sortedRows())) {
      before.close();
    }
  }

  /** Shows where the user has moved to. */
  public void moveTo(View next) {
    show(next);
    if (following != null) {
      following.noteMove(view);
    }
  }

  private @Nullable SortedRows sortedRows() {
    Table table = view.table();
    return table == null ? null : table.sorted();
  }

  /**
   * Says that its one value stands for the value at a path of another pane, whose paths it shows.
   */
  public void standFor(Pane source, long row) {
    basePath = source.pathOf(source.view.document(), row);
    baseName = source.shownPath(row);
  }

  /** The path of a row from its top-level value. Any thread may ask, with a document of its own. */
  public JsonPath pathOf(Document document, long row) {
    return new JsonPath(
        Stream.concat(
                basePath.steps().stream(), DocumentPaths.of(document, row).rest().steps().stream())
            .toList(),
        false);
  }

  /** The path of a row as the status row shows it. */
  public String shownPath(long row) {
    return baseName
        + (row == Document.NONE
            ? ""
            : DocumentPaths.shown(view.document(), row).substring("input".length()));
  }

  /** Marks by letter. They are paths, so that they outlast a reload. */
  public Map<String, JsonPath> marks() {
    return marks;
  }

  public JumpList jumps() {
    return jumps;
  }

  public void jumpedFrom(long row) {
    if (row != view.focus() && row != Document.NONE) {
      jumps.add(row);
    }
  }

  /** Whether it is prose, such as the help, which is always wrapped and has no numbers or paths. */
  public boolean isPlainText() {
    return index.scan().dialect() == Dialect.TEXT;
  }

  private Display suited(Display display) {
    return isPlainText()
        ? new Display(
            false,
            false,
            true,
            false,
            false,
            Integer.MAX_VALUE,
            display.theme(),
            display.logLines())
        : display;
  }

  /** Hides secrets from all that reads the document from now on, or with null shows them again. */
  public void redact(@Nullable Redaction redaction) {
    index.setEditor(redaction == null ? null : new PageRedactor(index, redaction));
    long rows = view.document().rows();
    view.document().refresh();
    view = view.refreshed(rows);
    setFilter(filterSpec(), filter == null ? Records.OF_INPUT : filter.records());
  }

  public void setDisplay(Display display) {
    view = view.withDisplay(suited(display));
  }

  /**
   * Starts the scan beyond the first page, if that has not been done. It would slow a first frame.
   */
  public void startScan() {
    if (!scanStarted) {
      scanStarted = true;
      index.start();
    }
  }

  public void atFirstRows(Runnable action) {
    atFirstRows = action;
  }

  /** Whether it is an input as it was first opened, and has had no rows to show yet. */
  public boolean isFirstLook() {
    return atFirstRows != null;
  }

  private void notice(String text) {
    if (!text.isEmpty()) {
      notices.add(name + ": " + text);
      wake.run();
    }
  }

  /** Something to tell the user, such as that the file was rotated; or null. */
  public @Nullable String takeNotice() {
    return notices.isEmpty() && result != null ? result.takeNews() : notices.poll();
  }

  /** Whether its file has changed and is to be read again. It says so once. */
  public boolean takeChange() {
    return watcher != null && watcher.takeChange();
  }

  /** Takes in the size of the screen, and whatever has happened in the background. */
  public void refresh(int width, int height) {
    view = view.resized(width, height);
    long rowsBefore = view.document().rows();
    boolean grew = view.document().refresh();
    view = grew ? view.refreshed(rowsBefore) : view;
    if (atFirstRows != null && view.document().rows() > 0) {
      Runnable start = atFirstRows;
      atFirstRows = null;
      start.run();
    }
    View before = view;
    view = filter == null ? view : filter.update(view, grew);
    view = following != null && (grew || !view.equals(before)) ? following.update(view) : view;
    if (search != null) {
      search.update(view);
    }
    if (view.focus() != before.focus()) {
      notePlace();
    }
  }

  /** To be called when the user may have moved. */
  public void noteMove() {
    if (search != null) {
      search.noteMove(view);
    }
    notePlace();
  }

  private void notePlace() {
    Table table = view.table();
    if (table != null && view.mode() == Mode.TABLE) {
      tablePath = DocumentPaths.of(view.document(), table.records().container());
    }
    if (!view.isEmpty()) {
      focusPath = DocumentPaths.of(view.document(), view.focus());
      focusHeight = Scrolling.focusHeight(view);
    }
  }

  public Bookmark bookmark() {
    return kept != null
        ? kept
        : new Bookmark(
            focusPath,
            focusHeight,
            Folding.rules(view),
            view.mode(),
            marks,
            filterSpec(),
            filter == null ? JsonPath.ROOT : filter.containerPath(),
            following != null,
            view.mode() == Mode.TABLE ? view.table() : null,
            tablePath);
  }

  /** Has {@link #bookmark} give this one from now on, or with null the user's present place. */
  public void keepBookmark(@Nullable Bookmark bookmark) {
    kept = bookmark;
  }

  /** Whether there is a focus for a command to act on. If one is on its way, the command waits. */
  public boolean hasFocus() {
    if ((view.isEmpty() && isBusy()) || (filter != null && filter.isSettling())) {
      throw new NotIndexedYet();
    }
    return !view.isEmpty();
  }

  public boolean isBusy() {
    return view.document().isBusy() || isFiltering();
  }

  public boolean isFiltering() {
    Selection selection = view.selection();
    return selection != null && selection.busy();
  }

  public @Nullable Following following() {
    return following;
  }

  public void setFollowing(boolean on) {
    following = on ? new Following() : null;
    if (following != null) {
      index.expectRecords();
      view = following.update(view);
    }
  }

  public @Nullable Filter filter() {
    return filter;
  }

  public Filter.Spec filterSpec() {
    return filter == null ? Filter.Spec.NONE : filter.spec();
  }

  /** Shows only the records that pass. */
  public void setFilter(Filter.Spec spec, Records records) {
    Filter next = spec.isNone() ? null : new Filter(view, spec, records, wake);
    if (filter != null) {
      filter.close();
    }
    filter = next;
    setSearch(null);
    Table table = view.table();
    if (table != null && table.sorted() != null) {
      show(TableMotions.sorted(view, table.sort(), null, true));
    }
    if (following != null) {
      following.refiltered();
    }
    long parent = next == null || view.isEmpty() ? Document.NONE : records.parent(view.document());
    if (parent != Document.NONE && view.mode() != Mode.TABLE && view.isCollapsed(parent)) {
      view = Folding.toggle(Motions.toRow(view, parent, true));
    }
    view = next == null ? view.filtered(null, view.focus()) : next.update(view, true);
    view = following == null ? view : following.update(view);
  }

  public @Nullable ActiveSearch search() {
    return search;
  }

  public void setSearch(@Nullable ActiveSearch next) {
    if (search != null) {
      search.close();
    }
    search = next;
  }

  /** Ends its program; returns whether one was running. */
  public boolean stopProgram() {
    boolean running = program != null && program.isAlive();
    if (program != null) {
      Programs.stop(program);
    }
    return (result != null && result.stop()) || running;
  }

  @Override
  public void close() {
    setSearch(null);
    stopProgram();
    if (filter != null) {
      filter.close();
    }
    if (watcher != null) {
      watcher.close();
    }
    Optional.ofNullable(sortedRows()).ifPresent(SortedRows::close);
    index.close();
  }
}
