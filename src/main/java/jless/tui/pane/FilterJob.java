package jless.tui.pane;

import java.util.Objects;
import java.util.function.Consumer;
import jless.base.InputException;
import jless.base.Notices;
import jless.document.Document;
import jless.document.Index;
import jless.document.Selection;
import jless.format.OutputException;
import jless.query.Filter;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.driver.IndexDriver;
import jless.records.Records;
import jless.records.ShownRecords;
import jless.tui.jobs.Job;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** Puts a document's records to a filter in the background, and goes on as more of them arrive. */
public final class FilterJob implements AutoCloseable {
  private final Filter filter;
  private final Records records;
  private final Runnable wake;
  private final Notices notices = new Notices();

  // These belong to the job that is running, and pass from one job to the next.
  private final HiddenRows rows;
  private final IndexDriver driver;

  private @Nullable Job<Selection> job;
  private Selection selection;
  private boolean behind = true;
  private @Nullable String failure;

  /** Where the focus was when the filter began. It keeps to the nearest row that passes. */
  private long origin = Document.NONE;

  /** Where the filter has put the focus instead. If it is elsewhere, the user has moved it. */
  private long standingIn = Document.NONE;

  /**
   * Prepares a filter.
   *
   * @throws UserException if a predicate is wrong
   */
  FilterJob(View view, Filter filter, Records records, QuerySettings settings, Runnable wake) {
    long firstRow = Math.max(records.container(), records.parent(view.document())) + 1;
    this.filter = filter;
    this.records = records;
    this.wake = wake;
    this.rows = new HiddenRows(records.container(), firstRow, !filter.where().isEmpty());
    this.driver =
        new IndexDriver(
            Query.NONE.withFilter(filter), view.viewed().sources(), settings.with(notices), rows);
    this.selection = rows.selection(true);
  }

  /**
   * Whether the record that had the focus has yet to be judged, so that the focus may come back.
   */
  boolean isSettling() {
    return selection.busy() && origin >= selection.frontier();
  }

  /** Whether it has hidden the value that had the focus, and so moved that. */
  public boolean hasMovedFocus() {
    return origin != standingIn;
  }

  public Filter filter() {
    return filter;
  }

  public Records records() {
    return records;
  }

  /** Hands over what the records have lacked of the things that the filter names. */
  void takeNotices(Consumer<String> teller) {
    notices.forEach(notice -> teller.accept(notice + FilterHints.searchHint(filter)));
  }

  public @Nullable String failure() {
    return failure;
  }

  /** Gives the view the latest verdicts, and has any new rows judged. */
  @SuppressWarnings("ReferenceEquality") // Each report is a new object.
  View update(View view, boolean documentGrew) {
    behind |= documentGrew;
    collect();
    if (job == null && behind && failure == null) {
      behind = false;
      Index index = view.document().index();
      job = Job.start(wake, self -> judge(self.open(index), self));
    }
    Selection before = view.selection();
    if (selection == before) {
      return view;
    }
    if (before == null || !before.busy() || view.focus() != standingIn) {
      origin = view.focus();
    }
    View filtered = view.filtered(selection, origin);
    standingIn = filtered.focus();
    return filtered;
  }

  private void collect() {
    if (job == null) {
      return;
    }
    if (!job.isDone()) {
      selection = Objects.requireNonNullElse(job.partial(), selection);
      return;
    }
    try {
      selection = job.result();
    } catch (InputException | OutputException e) {
      failure = "the filter stopped: " + e.getMessage();
      selection = rows.selection(false);
    }
    job = null;
  }

  /** Goes on from where the last job stopped, as far as the first record that is unfinished. */
  private Selection judge(Document document, Job<Selection> self) {
    long from = rows.resume(() -> self.report(() -> rows.selection(true)));
    var _ = driver.read(document, new ShownRecords(records, null), from);
    driver.report(document.index().scan().store().isComplete());
    rows.reached(document.childrenEnd(records.container()));
    return rows.selection(false);
  }

  @Override
  public void close() {
    if (job != null) {
      job.cancel();
    }
    driver.abort();
  }
}
