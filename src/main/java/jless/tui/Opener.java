package jless.tui;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import jless.base.InputException;
import jless.base.UserException;
import jless.config.Setting;
import jless.config.Settings;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.json.DocumentPaths;
import jless.json.Redaction;
import jless.json.Step;
import jless.output.table.Columns;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.records.Records;
import jless.source.FileWatch;
import jless.source.Input;
import jless.source.Syntax;
import jless.tui.jobs.Job;
import jless.tui.pane.Bookmark;
import jless.tui.pane.Content;
import jless.tui.pane.Pane;
import jless.view.Fold;
import jless.view.Folding;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.Scrolling;
import jless.view.Table;
import jless.view.TableMotions;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** Opens input files, and finds in them again the place where the user was. */
public final class Opener {
  /** What a bookmark's paths lead to in the new reading. */
  private record Found(
      long focus, List<Fold> folds, @Nullable Records filtered, @Nullable Records tabled) {}

  private Opener() {}

  /** Shows one of the inputs, opening it if need be. */
  public static void showFile(Session session, int number) {
    Panes panes = session.panes();
    Input input = panes.inputs().get(number);
    Pane pane = panes.stillOpen(number);
    Bookmark bookmark = panes.bookmark(number);
    if (pane != null) {
      panes.show(number, pane);
    } else if (bookmark != null) {
      reopen(session, number, input, bookmark, "");
    } else {
      Pane fresh = open(session, input);
      Settings settings = session.config().settings().copy();
      Query query = session.launch().query().live();
      fresh.atFirstRows(() -> start(session, fresh, settings, query));
      panes.show(number, fresh);
    }
  }

  /** Has a pane that has just got its first rows go by the settings and a query. */
  private static void start(Session session, Pane pane, Settings settings, Query query) {
    if (query.choosesRecords()) {
      long first = pane.records().records().firstFrom(pane.view().document(), 0);
      if (query.records() != null && first != Document.NONE) {
        pane.show(Motions.toRow(pane.view(), first, true));
      }
    }
    session.apply(new Settings(), settings, pane);
    pane.setFilter(query.filter());
    Table table = pane.view().table();
    if (table != null && (query.sort() != null || !query.columns().isEmpty())) {
      Columns columns = table.columns().showing(query.columns());
      pane.show(TableMotions.open(pane.view(), table.records(), columns, query.sort()));
    }
  }

  /** Shows another of the inputs under the present one's filter, and in log mode if that is. */
  public static void switchFile(Session session, int number) {
    Panes panes = session.panes();
    Input input = panes.inputs().get(number);
    Bookmark present = panes.file().bookmark();
    Bookmark earlier = panes.bookmark(number);
    Pane pipe = panes.stillOpen(number);
    if (pipe != null) {
      panes.show(number, pipe);
      pipe.setFilter(present.filter());
    } else if (earlier != null) {
      reopen(session, number, input, earlier.filteredLike(present), "");
    } else if (present.filtered() != null) {
      // The filter is on a list that has to be found first.
      reopen(session, number, input, Bookmark.START.filteredLike(present), "");
    } else {
      Pane fresh = open(session, input);
      Settings settings = session.config().settings().copy();
      if (present.mode() == Mode.LOG) {
        settings.set(Setting.MODE, "log");
      }
      Query query = session.launch().query().live().withFilter(present.filter());
      fresh.atFirstRows(() -> start(session, fresh, settings, query));
      panes.show(number, fresh);
    }
  }

  /** Adds a file to the inputs, after the others, and shows it. */
  public static void addFile(Session session, Input input) {
    input.check();
    showFile(session, session.panes().add(input));
  }

  /** Reads the present file again. It stays on the screen until the new reading is ready. */
  public static void reload(Session session, Input input, String notice) {
    try {
      reopen(
          session, session.panes().fileNumber(), input, session.panes().file().bookmark(), notice);
    } catch (InputException e) {
      throw new InputException("Cannot reload " + input.name() + ": " + e.getMessage());
    }
  }

  /** Reads the present input again in a syntax. A pipe is read from the copy that is kept of it. */
  public static void reread(Session session, Syntax syntax) {
    Pane pane = session.panes().file();
    if (pane.content().spool() != null && !pane.content().isRereadable()) {
      throw new UserException(
          "Only the records that the flags chose were kept, so it cannot be read again");
    }
    Input input = session.panes().inputs().get(session.panes().fileNumber()).as(syntax);
    reload(session, input, "Read as " + syntax);
    session.panes().replaceInput(input);
  }

  private static Pane open(Session session, Input input) {
    Launch launch = session.launch();
    Path watched = launch.watch() && !input.isFollowed() ? input.regularFile() : null;
    // Taken first, so that a change while the file is being opened is not missed.
    String version = watched == null ? null : FileWatch.version(watched);
    QuerySettings settings = session.config().querySettings();
    Content content = Content.open(input, launch.dialect(), launch.query().spooled(), settings);
    Pane pane =
        new Pane(
            content, launch.query().live().records(), session.display(), settings, session.wake());
    if (watched != null) {
      pane.producer().watch(watched, version, session.wake());
    }
    Redaction redaction = session.config().redaction();
    if (redaction != null) {
      pane.redact(redaction);
    }
    return pane;
  }

  private static void reopen(
      Session session, int number, Input input, Bookmark bookmark, String notice) {
    Pane fresh = open(session, bookmark.following() ? input.followed() : input);
    fresh.startScan();
    Job<Found> job = Job.start(session.wake(), self -> find(bookmark, self.open(fresh.index())));
    Runnable finish = () -> finishReopening(session, number, fresh, bookmark, job, notice);
    session.enter(new InputMode.PendingCommand("Reloading", job, finish, fresh::close, true));
  }

  private static void finishReopening(
      Session session, int number, Pane fresh, Bookmark bookmark, Job<Found> job, String notice) {
    try {
      restore(session.pane().view(), fresh, bookmark, job.result());
    } catch (NotIndexedYet e) {
      throw e; // It is tried again.
    } catch (RuntimeException e) {
      fresh.close();
      throw e;
    }
    session.panes().show(number, fresh);
    session.reopened(notice);
    session.perform(() -> restoreFocus(fresh, job.result(), bookmark));
  }

  private static Found find(Bookmark bookmark, Document document) {
    long row = Document.NONE;
    document.awaitChild(row, 0); // Even with no path, have a first screen to show.
    // As much of the focus's path as is still there.
    for (Step step : bookmark.focus().steps()) {
      long next = DocumentPaths.find(document, row, List.of(step));
      if (next == Document.NONE) {
        break;
      }
      row = next;
    }
    return new Found(
        Math.max(0, row),
        bookmark.folds().stream().map(fold -> fold.in(document)).filter(Objects::nonNull).toList(),
        bookmark.filtered() == null ? null : bookmark.filtered().in(document),
        bookmark.tabled() == null ? null : bookmark.tabled().in(document));
  }

  private static void restore(View old, Pane fresh, Bookmark bookmark, Found found) {
    fresh.refresh(old.width(), old.height());
    if (bookmark.mode() == Mode.LOG
        || bookmark.mode() == Mode.TABLE
        || !bookmark.filter().isNone()) {
      var _ = fresh.records();
    }
    fresh.show(
        Folding.restore(
            Folding.setMode(fresh.view(), bookmark.table() != null ? Mode.DATA : bookmark.mode()),
            found.folds()));
    fresh.places().marks().putAll(bookmark.marks());
    fresh.places().keep(bookmark);
    if (bookmark.filtered() == null) {
      fresh.setFilter(bookmark.filter());
    } else if (found.filtered() != null) {
      fresh.setFilter(bookmark.filter(), found.filtered());
    }
  }

  private static void restoreFocus(Pane pane, Found found, Bookmark bookmark) {
    long row = found.focus();
    if (pane.following() != null) {
      pane.setFollowing(true);
    } else if (pane.isFiltering()) {
      throw new NotIndexedYet();
    } else if (pane.hasFocus()) {
      pane.show(
          Scrolling.fillScreen(
              Scrolling.placeAt(
                  Motions.toRow(pane.view(), row, bookmark.table() != null),
                  bookmark.focusHeight())));
    }
    Table table = bookmark.table();
    Records records = bookmark.tabled() == null ? pane.view().viewed().records() : found.tabled();
    if (table != null && records != null) {
      pane.show(TableMotions.open(pane.view(), records, table.columns(), table.sort()));
    }
  }
}
