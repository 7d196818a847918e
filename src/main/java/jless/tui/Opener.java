package jless.tui;

import java.nio.file.Path;
import java.util.List;
import jless.base.InputException;
import jless.base.UserException;
import jless.config.Setting;
import jless.config.Settings;
import jless.diff.DiffRequest;
import jless.document.Document;
import jless.json.Redaction;
import jless.output.diff.DiffRun;
import jless.output.table.Columns;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.source.FileWatch;
import jless.source.Input;
import jless.source.Syntax;
import jless.tui.pane.Bookmark;
import jless.tui.pane.Content;
import jless.tui.pane.Pane;
import jless.view.Fold;
import jless.view.Folding;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.Table;
import jless.view.TableVisits;
import org.jspecify.annotations.Nullable;

/** Opens input files, goes from one to another, and reads them again. */
public final class Opener {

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
      reopen(session, number, input, bookmark, "", () -> {});
    } else {
      Pane fresh = open(session, input);
      Settings settings = session.config().settings().copy();
      Query query = session.launch().query().live();
      fresh.atFirstRows(() -> start(session, fresh, settings, query));
      panes.show(number, fresh);
    }
  }

  /** Starts a comparison under the secrets that are now set, and returns its pane. */
  public static Pane openDiff(
      Session session, DiffRequest request, boolean hasty, boolean inLineMode) {
    List<String> secrets = session.config().settings().list(Setting.REDACT);
    QuerySettings settings = session.config().querySettings();
    Pane pane =
        Pane.ofDiff(
            new DiffRun(request.with(request.query().withRedact(secrets)), settings, hasty),
            session.display(),
            settings,
            session.wake());
    Redaction redaction = session.config().redaction();
    if (redaction != null) {
      pane.redact(redaction);
    }
    if (inLineMode) {
      pane.show(Folding.setMode(pane.view(), Mode.LINE));
    }
    return pane;
  }

  /** Has a pane that has just got its first rows go by the settings and a query. */
  private static void start(Session session, Pane pane, Settings settings, Query query) {
    if (query.choosesRecords()) {
      var _ = pane.query().records();
      long first = pane.view().viewed().usual().firstFrom(pane.view().document(), 0);
      if (query.records() != null && first != Document.NONE) {
        pane.show(Motions.toRow(pane.view(), first, true));
      }
    }
    session.apply(new Settings(), settings, pane);
    if (!query.filter().isNone()) {
      pane.query().setFilter(query.filter());
    }
    Table table = pane.view().shownTable();
    if (table != null && (query.sort() != null || !query.columns().isEmpty())) {
      Columns columns = table.columns().showing(query.columns());
      pane.show(
          TableVisits.open(TableVisits.leave(pane.view()), table.records(), columns, query.sort()));
    }
  }

  /** Shows another of the inputs in the way that the present one is shown. */
  public static void switchFile(Session session, int number) {
    Panes panes = session.panes();
    Bookmark.Showing showing = panes.file().bookmark().showing().forOtherData();
    Pane pipe = panes.stillOpen(number);
    Bookmark earlier = pipe != null ? pipe.bookmark() : panes.bookmark(number);
    Bookmark.Place start =
        panes.inputs().get(number).isFollowed() ? Bookmark.Place.END : Bookmark.Place.START;
    Bookmark bookmark =
        new Bookmark(placeFor(earlier, start, showing, session.config().settings()), showing);
    if (pipe != null) {
      panes.show(number, pipe);
      Restorer.revisit(session, bookmark);
    } else {
      reopen(session, number, panes.inputs().get(number), bookmark, "", () -> {});
    }
  }

  /** Where the user was in a file, or else its start. Log mode's folds suit no other mode. */
  private static Bookmark.Place placeFor(
      @Nullable Bookmark earlier,
      Bookmark.Place start,
      Bookmark.Showing showing,
      Settings settings) {
    boolean inLog = showing.treeMode() == Mode.LOG;
    Bookmark.Place place = earlier == null ? start : earlier.place();
    if (earlier != null && (earlier.showing().treeMode() == Mode.LOG) == inLog) {
      return place;
    }
    List<Fold> folds =
        settings.isSet(Setting.DEPTH) && !inLog
            ? Folding.rulesForDepth(settings.number(Setting.DEPTH))
            : List.of();
    return new Bookmark.Place(
        place.focus(), place.focusHeight(), folds, place.marks(), place.following(), place.atEnd());
  }

  /** Adds a file to the inputs, after the others, and shows it. */
  public static void addFile(Session session, Input input) {
    input.check();
    showFile(session, session.panes().add(input));
  }

  /** Reads the present file again. It stays on the screen until the new reading is ready. */
  public static void reload(Session session, Input input, String notice) {
    reload(session, input, notice, () -> {});
  }

  /** The same, going on with something else afterwards. */
  public static void reload(Session session, Input input, String notice, Runnable then) {
    try {
      Panes panes = session.panes();
      reopen(session, panes.fileNumber(), input, panes.file().bookmark(), notice, then);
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
      Session session, int number, Input input, Bookmark bookmark, String notice, Runnable then) {
    Pane fresh = open(session, bookmark.place().following() ? input.followed() : input);
    Runnable install =
        () -> {
          if (number == session.panes().fileNumber()) {
            fresh.places().history().inherit(session.panes().file().places().history());
          }
          fresh.places().keep(bookmark);
          session.panes().show(number, fresh);
          session.reopened(notice);
        };
    Restorer.prepare(session, fresh, bookmark, install, fresh::close, then);
  }
}
