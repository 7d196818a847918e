package jless.tui.pane;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongPredicate;
import jless.document.Document;
import jless.document.Index;
import jless.document.NotIndexedYet;
import jless.json.JsonPath;
import jless.json.PageRedactor;
import jless.json.Redaction;
import jless.output.diff.DiffRun;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.sort.SortedRows;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;
import jless.view.Display;
import jless.view.Table;
import jless.view.View;
import jless.view.ViewedRecords;
import org.jspecify.annotations.Nullable;

/** One open document, with its view and all that is going on in it. */
public final class Pane implements AutoCloseable {
  private final Content content;

  private final QuerySettings settings;
  private final PaneQuery query;
  private final Index index;
  private final Runnable wake;
  private final Places places = new Places();
  private final Producer producer = new Producer(this::notice);
  private final Queue<String> notices = new ConcurrentLinkedQueue<>();
  private View view;
  private @Nullable ActiveSearch search;
  private @Nullable Following following;

  private @Nullable Runnable atFirstRows;
  private boolean scanStarted;

  private PathBase base = PathBase.INPUT;

  /** {@code records} names its records; if it is null, they go by the usual rule. */
  public Pane(
      Content content,
      @Nullable JsonPath records,
      Display display,
      QuerySettings settings,
      Runnable wake) {
    this.content = content;
    Input input = content.input();
    this.settings = settings;
    this.wake = wake;
    this.query = new PaneQuery(new QueryScreen(), places, content, records, settings, wake);
    try {
      this.index = new Index(content.scan(), wake);
      ViewedRecords viewed = query.firstRecords(content.sources(settings));
      this.view = View.of(new Document(index), suited(display), viewed);
    } catch (RuntimeException e) {
      content.close();
      throw e;
    }
    if (input != null && content.spool() == null) {
      input.onNotice(this::notice);
    }
    setFollowing(input != null && input.isFollowed());
  }

  /** A pane for something that the viewer has made, to go on top of this one. */
  public Pane overlay(String title, Store store, Dialect dialect, Display display) {
    return new Pane(Content.made(title, store, dialect), null, display, settings, wake);
  }

  /** A pane for a comparison, which it starts and takes over. */
  public static Pane ofDiff(DiffRun diff, Display display, QuerySettings settings, Runnable wake) {
    Pane pane =
        new Pane(
            Content.made(diff.title(), diff.store(), Dialect.LENIENT),
            null,
            display,
            settings,
            wake);
    pane.producer.own(diff);
    pane.base = new PathBase(JsonPath.ROOT, PathBase.INPUT.name(), diff.marks());
    pane.view = pane.view.withMarks(diff.marks());
    pane.setDisplay(display);
    pane.index.expectRecords();
    pane.startScan();
    diff.start(pane::notice, wake);
    return pane;
  }

  /** What the user has asked of the document, or in a diff of both inputs. */
  public Query askedQuery() {
    DiffRun diff = producer.diff();
    return diff == null ? query.asked() : diff.request().query();
  }

  public Content content() {
    return content;
  }

  public String name() {
    return content.name();
  }

  /** Where it comes from; null for a document that the viewer has made. */
  public @Nullable Input input() {
    return content.input();
  }

  public Index index() {
    return index;
  }

  public View view() {
    return view;
  }

  public void show(View next) {
    change(query.followSort(next));
  }

  /** Takes the next view, and lets go of what only the last one needed. */
  private void change(View next) {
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
   * Says that its one value stands for the value at a row of another pane, whose paths it shows.
   */
  public void standFor(Pane source, long row) {
    base = source.base.at(source.view.document(), row);
  }

  public PathBase base() {
    return base;
  }

  public Places places() {
    return places;
  }

  public Producer producer() {
    return producer;
  }

  /** The path of a row as the status row shows it. */
  public String shownPath(long row) {
    return base.shownPath(view.document(), row);
  }

  /** Whether it is prose, such as the help, which is always wrapped and has no numbers or paths. */
  public boolean isPlainText() {
    return index.scan().dialect() == Dialect.TEXT;
  }

  private Display suited(Display display) {
    if (producer.diff() != null) {
      return display.withoutComments();
    }
    return isPlainText() ? display.forProse() : display;
  }

  /** Hides secrets from all that reads the document from now on, or with null shows them again. */
  public void redact(@Nullable Redaction redaction) {
    DiffRun diff = producer.diff();
    LongPredicate isSecretPair = diff == null ? _ -> false : diff.marks()::isSecretPair;
    index.setEditor(
        redaction == null ? null : PageRedactor.ofIndex(index, redaction, isSecretPair));
    long rows = view.document().rows();
    view.document().refresh();
    change(query.restart(view.refreshed(rows)));
    setSearch(null);
  }

  public void setDisplay(Display display) {
    // The settings may understand records otherwise now.
    view =
        view.withViewed(view.viewed().with(content.sources(settings))).withDisplay(suited(display));
  }

  /**
   * Starts the scan beyond the first page, if that has not been done. It would slow a first frame.
   */
  public void startScan() {
    if (!scanStarted) {
      scanStarted = true;
      index.start();
      wake.run(); // The records have been left until now too.
    }
  }

  public void atFirstRows(Runnable action) {
    atFirstRows = action;
  }

  /** Whether it is an input as it was first opened, and has had no rows to show yet. */
  public boolean isFirstLook() {
    return atFirstRows != null;
  }

  /** Has the user told something about it. Any thread may call this. */
  public void notice(String text) {
    if (!text.isEmpty()) {
      notices.add(name() + ": " + text);
      wake.run();
    }
  }

  /** Something to tell the user, such as that the file was rotated; or null. */
  public @Nullable String takeNotice() {
    FilterJob filter = query.job();
    if (filter != null) {
      filter.takeNotices(notices::add);
    }
    JqResult result = producer.result();
    return notices.isEmpty() && result != null ? result.takeNews() : notices.poll();
  }

  /** Takes in the size of the screen, and whatever has happened in the background. */
  public void refresh(int width, int height) {
    view = view.resized(width, height);
    long rowsBefore = view.document().rows();
    boolean grew = view.document().refresh();
    if (grew) {
      view = view.refreshed(rowsBefore);
    }
    try {
      if (atFirstRows != null && view.document().rows() > 0) {
        atFirstRows.run();
        atFirstRows = null;
      }
      boolean isDue =
          query.hasFoundRecords() ? grew : scanStarted && !isPlainText() && producer.diff() == null;
      if (isDue) {
        var _ = query.records();
      }
    } catch (NotIndexedYet _) {
      startScan(); // It is tried again when more rows have come.
    }
    View before = view;
    FilterJob filter = query.job();
    if (filter != null) {
      view = filter.update(view, grew);
    }
    if (following != null && (grew || !view.equals(before))) {
      view = following.update(view);
    }
    if (search != null) {
      search.update(view);
    }
    if (view.focus() != before.focus()) {
      places.note(view);
    }
  }

  /** To be called when the user may have moved. */
  public void noteMove() {
    if (search != null) {
      search.noteMove(view);
    }
    places.note(view);
  }

  public Bookmark bookmark() {
    return places.bookmark(view, query.asked(), following);
  }

  /** Whether there is a focus for a command to act on. If one is on its way, the command waits. */
  public boolean hasFocus() {
    FilterJob filter = query.job();
    if ((view.isEmpty() && isBusy()) || (filter != null && filter.isSettling())) {
      throw new NotIndexedYet();
    }
    return !view.isEmpty();
  }

  public boolean isBusy() {
    return view.document().isBusy() || view.isFiltering();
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

  public PaneQuery query() {
    return query;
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

  @Override
  public void close() {
    setSearch(null);
    producer.close();
    query.close();

    Optional.ofNullable(sortedRows()).ifPresent(SortedRows::close);
    index.close();
    content.close();
  }

  private final class QueryScreen implements PaneQuery.Screen {
    @Override
    public View view() {
      return view;
    }

    @Override
    public void change(View next) {
      Pane.this.change(next);
    }

    @Override
    public void showOtherRecords(View next) {
      change(next);
      setSearch(null);
      if (following != null) {
        following.refiltered();
        view = following.update(view);
      }
    }
  }
}
