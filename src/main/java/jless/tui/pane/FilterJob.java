package jless.tui.pane;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import jless.base.InputException;
import jless.base.Notices;
import jless.document.Document;
import jless.document.Index;
import jless.document.Selection;
import jless.format.OutputException;
import jless.query.Filter;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.Sort;
import jless.query.driver.IndexDriver;
import jless.query.sort.SortedRows;
import jless.records.Records;
import jless.records.ShownRecords;
import jless.records.Sources;
import jless.tui.jobs.Job;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** Puts a document's records to a filter in the background, and goes on as more of them arrive. */
public final class FilterJob implements AutoCloseable {
  private final Query query;
  private final Sources sources;
  private final QuerySettings settings;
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
   * Prepares the filter and the take of a query.
   *
   * @throws UserException if a predicate is wrong
   */
  FilterJob(View view, Query query, Records records, QuerySettings settings, Runnable wake) {
    Filter filter = query.filter();
    long firstRow = Math.max(records.container(), records.parent(view.document())) + 1;
    this.query = query;
    this.sources = view.viewed().sources();
    this.settings = settings.with(notices);
    this.records = records;
    this.wake = wake;
    this.rows =
        new HiddenRows(records.container(), firstRow, !filter.where().isEmpty(), query.take());
    this.driver = new IndexDriver(Query.NONE.withFilter(filter), sources, this.settings, rows);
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

  /**
   * Says that the focus has been put where it belongs, so that it no longer keeps to its old place.
   */
  public void forgetOrigin() {
    origin = standingIn;
  }

  /** How many of the records before the one at a row pass. */
  public long rankOf(View view, long record) {
    Map.Entry<Long, Long> known = rows.checkpointAt(record);
    long[] rank = {known.getValue()};
    new ShownRecords(records, view.selection())
        .forEach(
            view.document(),
            known.getKey(),
            record,
            _ -> {
              rank[0]++;
              return true;
            });
    return rank[0];
  }

  /** Hands over what the records have lacked of the things that the filter names. */
  void takeNotices(Consumer<String> teller) {
    notices.forEach(notice -> teller.accept(notice + FilterHints.searchHint(query.filter())));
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
    Sort sort = query.sort();
    if (sort != null && query.take() != Query.ALL && !rows.isRestricted()) {
      rows.restrictTo(firstInOrder(document, sort));
    }
    long from = rows.resume(() -> self.report(() -> rows.selection(true)));
    var _ = driver.read(document, new ShownRecords(records, null), from);
    driver.report(document.index().scan().store().isComplete());
    rows.reached(document.childrenEnd(records.container()));
    return rows.selection(false);
  }

  /** The rows of the records that a take keeps of the sorted ones, in the order of the input. */
  private long[] firstInOrder(Document document, Sort sort) {
    try (SortedRows.Sorter sorter = new SortedRows.Sorter(sort, query.take())) {
      var _ =
          IndexDriver.run(
              document,
              new ShownRecords(records, null),
              Query.NONE.withFilter(query.filter()),
              sources,
              settings,
              sorter);
      try (SortedRows sorted = sorter.result(document, document.rows())) {
        return LongStream.range(0, Math.min(query.take(), sorted.size()))
            .map(sorted::rowAt)
            .sorted()
            .toArray();
      }
    }
  }

  @Override
  public void close() {
    if (job != null) {
      job.cancel();
    }
    driver.abort();
  }
}
