package jless.tui.pane;

import java.util.Objects;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.json.JsonPath;
import jless.output.table.Columns;
import jless.query.Filter;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.stage.Pipeline;
import jless.records.Records;
import jless.records.ShownRecords;
import jless.records.Sources;
import jless.view.Folding;
import jless.view.Motions;
import jless.view.Table;
import jless.view.TableMotions;
import jless.view.View;
import jless.view.ViewedRecords;
import org.jspecify.annotations.Nullable;

/**
 * The query that a pane applies in place: its records, its filter and its take. A table adds the
 * sort and the columns. A method that changes the query gives the pane the view that follows from
 * it.
 */
public final class PaneQuery implements AutoCloseable {
  /** Whatever holds the view that the query is applied to. */
  interface Screen {
    View view();

    void change(View next);

    /** Takes a view of other records than before. */
    void showOtherRecords(View next);
  }

  private final Screen screen;
  private final Places places;
  private final QuerySettings settings;
  private final Runnable wake;

  /** What finds the records while the query names none. */
  private final RecordChoice unnamed;

  private RecordChoice choice;
  private Query query;
  private @Nullable FilterJob job;

  /** {@code records} names the records; if it is null, they go by the usual rule. */
  PaneQuery(
      Screen screen,
      Places places,
      Content content,
      @Nullable JsonPath records,
      QuerySettings settings,
      Runnable wake) {
    boolean hasLines = content.spool() != null && content.spooled().jq() == null;
    this.screen = screen;
    this.places = places;
    this.settings = settings;
    this.wake = wake;
    this.unnamed = hasLines ? RecordChoice.ofLines() : new RecordChoice(null);
    this.choice = records == null ? unnamed : new RecordChoice(records);
    this.query = Query.NONE.withRecords(records);
  }

  /** What the user has asked for. It has records only if those were named, and no columns. */
  public Query asked() {
    return query;
  }

  public Filter filter() {
    return query.filter();
  }

  /**
   * The whole query that gives what the pane shows. It chooses no records if that is the document
   * as it is.
   */
  public Query shown() {
    View view = screen.view();
    Table table = view.shownTable();
    Query shown = table != null || query.take() != Query.ALL ? query : query.withSort(null);
    if (table != null && table.columns().chosen()) {
      shown = shown.withColumns(table.columnsToExport(view.document()));
    }
    if (shown.records() != null || !(shown.choosesRecords() || view.mode().showsRecords())) {
      return shown;
    }
    Records records = view.viewed().inUse();
    if (!records.areTopLevel()) {
      return shown.withRecords(records.path(view.document()));
    }
    boolean inLoneArray = records.parent(view.document()) != Document.NONE;
    return inLoneArray && !shown.choosesRecords() ? shown.withRecords(JsonPath.ROOT) : shown;
  }

  /** What judges the records; null if all are shown, and the index can count them. */
  public @Nullable FilterJob job() {
    return job;
  }

  /** The records as far as they are known before any rows have been looked at. */
  ViewedRecords firstRecords(Sources sources) {
    return new ViewedRecords(choice.known(), null, choice.isNamed(), sources);
  }

  boolean hasFoundRecords() {
    return choice.isKnown();
  }

  /**
   * The records that a table, a log, a count or a filter is of now. More rows may have changed
   * them.
   *
   * @throws NotIndexedYet if finding them takes rows which are on their way
   */
  public Records records() {
    View view = screen.view();
    ViewedRecords viewed = view.viewed();
    Records usual = choice.in(view.document(), viewed.sources());
    if (usual.equals(viewed.usual())) {
      return view.records();
    }
    ViewedRecords found = new ViewedRecords(usual, null, viewed.named(), viewed.sources());
    if (viewed.chosen() != null) {
      screen.change(view.withViewed(found.choosing(viewed.chosen())));
    } else {
      // The table stays as the user has set it up, since it is not the user who changes its
      // records.
      Table table = view.shownTable();
      Columns columns = table != null && table.columns().chosen() ? table.columns() : Columns.NONE;
      screen.change(
          restart(Folding.withRecords(view, found, columns, table == null ? null : table.sort())));
    }
    return screen.view().records();
  }

  /**
   * Those of some records that pass the filter.
   *
   * @throws NotIndexedYet while the filter is at work
   */
  public RecordPass pass(Records records) {
    View view = screen.view();
    if (view.isFiltering()) {
      throw new NotIndexedYet();
    }
    return new RecordPass(
        new ShownRecords(records, view.selection()), view.viewed().sources(), settings);
  }

  /**
   * Takes the values at a path for the records, or with null those that the rule finds.
   *
   * @throws NotIndexedYet if that takes rows which are on their way; then nothing has changed
   */
  public void nameRecords(@Nullable JsonPath path) {
    View view = places.beforeEmptyFilter(screen.view());
    RecordChoice next = path == null ? unnamed : new RecordChoice(path);
    Sources sources = view.viewed().sources();
    ViewedRecords records =
        new ViewedRecords(next.in(view.document(), sources), null, path != null, sources);
    View changed = Folding.withRecords(view, records, Columns.NONE, null);
    choice = next;
    query = query.withRecords(path).withSort(null);
    screen.showOtherRecords(restart(changed));
  }

  /** Shows only those of its {@link #records} that pass. */
  public void setFilter(Filter filter) {
    if (!filter.equals(query.filter())) {
      narrow(records(), query.withFilter(filter));
    }
  }

  /**
   * Shows only the first so many that pass, in the order of the table that is shown or was last.
   */
  public void setTake(long count) {
    narrow(records(), query.withTake(count));
  }

  /**
   * Shows those of some records that the filter and the take of a query leave; its sort says which
   * come first. A table of other records starts afresh.
   *
   * @throws UserException if a predicate is wrong; then nothing has changed
   */
  public void narrow(Records records, Query narrowing) {
    Query wanted = narrowing.withRecords(query.records());
    View view = screen.view();
    if (wanted.equals(query)
        && records.equals(view.viewed().inUse())
        && (job != null) == needsJob(view)) {
      return;
    }
    Pipeline.check(wanted, settings);
    View chosen = places.beforeEmptyFilter(view.choosingRecords());
    if (!records.equals(chosen.viewed().inUse())) {
      chosen = Folding.withRecords(chosen, chosen.viewed().choosing(records), Columns.NONE, null);
    }
    query = wanted;
    screen.showOtherRecords(restart(chosen));
  }

  /** Takes in the sort of a table that is shown, which decides what a take keeps. */
  View followSort(View view) {
    Table table = view.shownTable();
    if (table == null || Objects.equals(table.sort(), query.sort())) {
      return view;
    }
    query = query.withSort(table.sort());
    return query.take() == Query.ALL ? view : restart(view);
  }

  /** Records without one parent are gone through even with no filter, to be counted. */
  private boolean needsJob(View view) {
    Records records = view.viewed().inUse();
    return query.narrows()
        || (!records.areTopLevel() && records.parent(view.document()) == Document.NONE);
  }

  /** Judges the records afresh, and returns the view that follows from that. */
  View restart(View view) {
    boolean needsJob = needsJob(view);
    if (job == null && !needsJob) {
      return view;
    }
    Records records = view.viewed().inUse();
    long parent = records.parent(view.document());
    close();
    job = needsJob ? new FilterJob(view, query, records, settings, wake) : null;
    View shown = view;
    Table table = view.table();
    if (table != null && table.sorted() != null) {
      shown = TableMotions.sorted(shown, table.sort(), null, true);
    }
    if (job == null) {
      return shown.filtered(null, shown.focus());
    }
    if (parent != Document.NONE
        && !shown.isEmpty()
        && shown.mode().isTree()
        && shown.isCollapsed(parent)) {
      shown = Folding.toggle(Motions.toRow(shown, parent, true));
    }
    return job.update(shown, true);
  }

  @Override
  public void close() {
    if (job != null) {
      job.close();
    }
  }
}
