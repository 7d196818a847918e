package jless.tui;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.json.DocumentPaths;
import jless.json.Step;
import jless.query.Query;
import jless.query.Sort;
import jless.records.Records;
import jless.tui.jobs.Job;
import jless.tui.pane.Bookmark;
import jless.tui.pane.FilterJob;
import jless.tui.pane.Pane;
import jless.tui.pane.RecordsMark;
import jless.view.Fold;
import jless.view.Folding;
import jless.view.Motions;
import jless.view.Scrolling;
import jless.view.Table;
import jless.view.TableMotions;
import jless.view.TableVisits;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** Brings a pane to a {@link Bookmark}: after a reload, in another file, or for undo. */
public final class Restorer {
  /** What a bookmark's paths lead to in the pane's document. */
  private record Located(long focus, List<Fold> folds, @Nullable Records chosen) {}

  private final Session session;
  private final Pane pane;
  private final Bookmark bookmark;

  private Restorer(Session session, Pane pane, Bookmark bookmark) {
    this.session = session;
    this.pane = pane;
    this.bookmark = bookmark;
  }

  /**
   * Goes back to an earlier state of the pane on the screen. Its folds and marks stay as they are.
   */
  public static void revisit(Session session, Bookmark bookmark) {
    revisit(session, bookmark, () -> {});
  }

  /** The same, with something to do once it is there. */
  public static void revisit(Session session, Bookmark bookmark, Runnable then) {
    Bookmark.Place place = bookmark.place();
    Bookmark.Place only =
        new Bookmark.Place(
            place.focus(),
            place.focusHeight(),
            List.of(),
            Map.of(),
            place.following(),
            place.atEnd());
    new Restorer(session, session.pane(), new Bookmark(only, bookmark.showing()))
        .start("Finding the place", () -> {}, () -> {}, then);
  }

  /**
   * Prepares a pane that is not on the screen yet. The present one stays there meanwhile.
   *
   * @param install puts it on the screen
   * @param abandon is run instead if the user cancels, or if it fails
   */
  public static void prepare(
      Session session,
      Pane fresh,
      Bookmark bookmark,
      Runnable install,
      Runnable abandon,
      Runnable then) {
    fresh.startScan();
    new Restorer(session, fresh, bookmark).start("Reloading", install, abandon, then);
  }

  private void start(String label, Runnable install, Runnable abandon, Runnable then) {
    Job<Located> job = Job.start(session.wake(), self -> locate(self.open(pane.index())));
    Runnable finish =
        () -> {
          try {
            restoreQuery(job.result());
          } catch (NotIndexedYet e) {
            throw e; // It is tried again.
          } catch (RuntimeException e) {
            abandon.run();
            throw e;
          }
          install.run();
          session.perform(
              () -> {
                restorePlace(job.result().focus());
                boolean hasPlace = !bookmark.place().focus().steps().isEmpty();
                TableSorter.whenSorted(session, hasPlace, () -> session.perform(then));
              });
        };
    session.enter(new InputMode.PendingCommand(label, job, finish, abandon, true));
  }

  private Located locate(Document document) {
    long row = Document.NONE;
    document.awaitChild(row, 0); // Even with no path, have a first screen to show.
    // As much of the focus's path as is still there.
    for (Step step : bookmark.place().focus().steps()) {
      long next = DocumentPaths.find(document, row, List.of(step));
      if (next == Document.NONE) {
        break;
      }
      row = next;
    }
    List<Fold> folds =
        bookmark.place().folds().stream()
            .map(fold -> fold.in(document))
            .filter(Objects::nonNull)
            .toList();
    RecordsMark chosen = bookmark.showing().chosen();
    return new Located(Math.max(0, row), folds, chosen == null ? null : chosen.in(document));
  }

  private void restoreQuery(Located located) {
    Bookmark.Showing showing = bookmark.showing();
    Query query = showing.query();
    View screen = session.pane().view();
    pane.refresh(screen.width(), screen.height());
    if (!Objects.equals(query.records(), pane.query().asked().records())) {
      pane.query().nameRecords(query.records());
    }
    if (showing.mode().showsRecords() || query.choosesRecords()) {
      var _ = pane.query().records();
    }
    if (showing.chosen() != null && located.chosen() == null) {
      pane.notice("the list that was shown is not here, so its filter is dropped");
      query = Query.NONE;
    }
    Records records = Objects.requireNonNullElse(located.chosen(), pane.view().viewed().usual());
    pane.query().narrow(records, query);
    restoreMode(records, query.sort());
    pane.show(Folding.restore(pane.view(), located.folds()));
    pane.places().marks().putAll(bookmark.place().marks());
  }

  private void restoreMode(Records records, @Nullable Sort sort) {
    Bookmark.Showing showing = bookmark.showing();
    View view = pane.view();
    Table table = view.shownTable();
    if (table != null
        && !showing.mode().isTree()
        && Objects.equals(table.sort(), sort)
        && !showing.columns().known().isEmpty()) {
      pane.show(
          TableMotions.withColumns(view, showing.columns(), 0)); // It need not be sorted again.
      return;
    }
    View tree = Folding.setModeFor(view, showing.treeMode(), records).withoutTable();
    pane.show(
        showing.mode().isTree() ? tree : TableVisits.open(tree, records, showing.columns(), sort));
  }

  private void restorePlace(long row) {
    if (pane.following() != null && bookmark.place().atEnd()) {
      pane.setFollowing(true);
    } else if (pane.view().isFiltering()) {
      throw new NotIndexedYet();
    } else if (pane.hasFocus()) {
      View view = pane.view();
      if (view.mode().isTree()) {
        view = Scrolling.placeAt(Motions.toRow(view, row, false), bookmark.place().focusHeight());
      } else {
        view = TableMotions.toNearestCell(view, row);
      }
      pane.moveTo(Scrolling.fillScreen(view));
    }
    FilterJob filter = pane.query().job();
    if (filter != null) {
      filter.forgetOrigin();
    }
  }
}
