package jless.tui.pane;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jless.document.Document;
import jless.json.JsonPath;
import jless.output.table.Columns;
import jless.query.Filter;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.Sort;
import jless.query.stage.Pipeline;
import jless.records.Field;
import jless.records.Records;
import jless.records.Sources;
import jless.view.Folding;
import jless.view.Motions;
import jless.view.Table;
import jless.view.TableMotions;
import jless.view.TableVisits;
import jless.view.View;
import jless.view.ViewedRecords;
import org.jspecify.annotations.Nullable;

/**
 * The query that a pane applies in place: its records, its filter and its take. A table adds the
 * sort and the columns. Each method takes the pane's view, and returns the one that follows from
 * it.
 */
final class PaneQuery implements AutoCloseable {
  private final QuerySettings settings;
  private final Runnable wake;

  /** What finds the records while the query names none. */
  private final RecordChoice unnamed;

  private RecordChoice choice;
  private Query query;
  private @Nullable FilterJob job;

  PaneQuery(
      RecordChoice unnamed, @Nullable JsonPath records, QuerySettings settings, Runnable wake) {
    this.settings = settings;
    this.wake = wake;
    this.unnamed = unnamed;
    this.choice = records == null ? unnamed : new RecordChoice(records);
    this.query = Query.NONE.withRecords(records);
  }

  /** It has records only if the user has named them, and no columns. */
  Query query() {
    return query;
  }

  @Nullable FilterJob job() {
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
   * Works out the records, which more rows may have changed.
   *
   * @throws NotIndexedYet if that takes rows which are on their way
   */
  View findRecords(View view) {
    ViewedRecords viewed = view.viewed();
    Records usual = choice.in(view.document(), viewed.sources());
    if (usual.equals(viewed.usual())) {
      return view;
    }
    ViewedRecords found = new ViewedRecords(usual, null, viewed.named(), viewed.sources());
    if (viewed.chosen() != null) {
      return view.withViewed(found.choosing(viewed.chosen()));
    }
    return restart(withRecords(view, found));
  }

  private View withRecords(View view, ViewedRecords records) {
    Table table = view.shownTable();
    View changed = Folding.withRecords(view.filtered(null, view.focus()), records);
    if (table == null || (!table.columns().chosen() && table.sort() == null)) {
      return changed;
    }
    return TableVisits.open(
        TableVisits.leave(changed),
        records.inUse(),
        table.columns().chosen() ? table.columns() : Columns.NONE,
        table.sort());
  }

  /**
   * Takes the values at a path for the records, or with null those that the rule finds.
   *
   * @throws NotIndexedYet if that takes rows which are on their way; then nothing has changed
   */
  View name(View view, @Nullable JsonPath path) {
    RecordChoice next = path == null ? unnamed : new RecordChoice(path);
    Sources sources = view.viewed().sources();
    ViewedRecords records =
        new ViewedRecords(next.in(view.document(), sources), null, path != null, sources);
    View changed = Folding.withRecords(view.filtered(null, view.focus()), records);
    choice = next;
    query = query.withRecords(path).withSort(null);
    return restart(changed);
  }

  /**
   * Changes which of the view's records are shown. The sort counts only for a take.
   *
   * @throws UserException if a predicate is wrong; then nothing has changed
   */
  View narrow(View view, Filter filter, @Nullable Sort sort, long take) {
    Query wanted = query.withFilter(filter).withSort(sort).withTake(take);
    Pipeline.check(wanted, settings);
    query = wanted;
    return restart(view);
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

  /**
   * Judges the records afresh. Those without one parent are gone through even with no filter, to be
   * counted.
   */
  View restart(View view) {
    Document document = view.document();
    Records records = view.viewed().inUse();
    long parent = records.parent(document);
    boolean needsJob = query.narrows() || (parent == Document.NONE && !records.areTopLevel());
    if (job == null && !needsJob) {
      return view;
    }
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

  /**
   * The whole query that gives what a view shows. It chooses no records if that is the document as
   * it is.
   */
  Query shownBy(View view) {
    Table table = view.shownTable();
    Query shown = table != null || query.take() != Query.ALL ? query : query.withSort(null);
    Records records = view.viewed().inUse();
    long parent = records.parent(view.document());
    if (table != null && table.columns().chosen()) {
      List<Field> columns = new ArrayList<>(table.columns().shown());
      Field key = Field.of(Field.Property.KEY);
      // The keys of a map are on the screen even where they are no column.
      if (parent != Document.NONE
          && view.document().kind(parent).isObject()
          && !columns.contains(key)) {
        columns.addFirst(key);
      }
      shown = shown.withColumns(columns);
    }
    if (shown.records() != null || !(shown.choosesRecords() || view.mode().showsRecords())) {
      return shown;
    }
    if (records.areTopLevel()) {
      return parent == Document.NONE || shown.choosesRecords()
          ? shown
          : shown.withRecords(JsonPath.ROOT);
    }
    return shown.withRecords(records.path(view.document()));
  }

  @Override
  public void close() {
    if (job != null) {
      job.close();
    }
  }
}
