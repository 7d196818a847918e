package jless.tui;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import jless.base.InputException;
import jless.config.Setting;
import jless.config.Settings;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.Records;
import jless.json.Redaction;
import jless.json.Step;
import jless.source.Input;
import jless.source.Syntax;
import jless.tui.jobs.Job;
import jless.tui.pane.Bookmark;
import jless.tui.pane.Pane;
import jless.view.Fold;
import jless.view.Folding;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.Scrolling;
import jless.view.Table;
import jless.view.TableMotions;
import jless.view.View;

/** Opens input files, and finds in them again the place where the user was. */
public final class Opener {
  /** What a bookmark's paths lead to in the new reading. */
  private record Found(long focus, List<Fold> folds, long filtered, long tabled) {}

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
      fresh.atFirstRows(() -> session.apply(new Settings(), settings, fresh));
      panes.show(number, fresh);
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
      pipe.setFilter(present.filter(), Records.OF_INPUT);
    } else if (earlier != null) {
      reopen(session, number, input, earlier.filteredLike(present), "");
    } else if (!present.filtered().steps().isEmpty()) {
      // The filter is on an array that has to be found first.
      Bookmark start =
          new Bookmark(
              JsonPath.ROOT,
              0,
              List.of(),
              Mode.DATA,
              Map.of(),
              present.filter(),
              present.filtered(),
              false,
              null,
              JsonPath.ROOT);
      reopen(session, number, input, start, "");
    } else {
      Pane fresh = open(session, input);
      Settings settings = session.config().settings().copy();
      if (present.mode() == Mode.LOG) {
        settings.set(Setting.MODE, "log");
      }
      fresh.atFirstRows(
          () -> {
            session.apply(new Settings(), settings, fresh);
            fresh.setFilter(present.filter(), Records.OF_INPUT);
          });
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
    Input input = session.panes().inputs().get(session.panes().fileNumber()).as(syntax);
    reload(session, input, "Read as " + syntax);
    session.panes().replaceInput(input);
  }

  private static Pane open(Session session, Input input) {
    Pane pane =
        Pane.ofInput(
            input,
            session.launch().dialect(),
            session.launch().watch(),
            session.display(),
            session.wake());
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
    Runnable finish =
        () -> {
          try {
            restore(session.pane().view(), fresh, bookmark, job.result());
          } catch (RuntimeException e) {
            fresh.close();
            throw e;
          }
          session.panes().show(number, fresh);
          session.reopened(notice);
          session.perform(() -> restoreFocus(fresh, job.result(), bookmark));
        };
    session.enter(new InputMode.PendingCommand("Reloading", job, finish, fresh::close, true));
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
        DocumentPaths.find(document, Document.NONE, bookmark.filtered().steps()),
        DocumentPaths.find(document, Document.NONE, bookmark.tablePath().steps()));
  }

  private static void restore(View old, Pane fresh, Bookmark bookmark, Found found) {
    fresh.refresh(old.width(), old.height());
    fresh.show(
        Folding.restore(
            Folding.setMode(fresh.view(), bookmark.table() != null ? Mode.DATA : bookmark.mode()),
            found.folds()));
    fresh.marks().putAll(bookmark.marks());
    fresh.keepBookmark(bookmark);
    if (bookmark.filtered().steps().isEmpty()
        || (found.filtered() != Document.NONE
            && fresh.view().document().kind(found.filtered()).isOpener())) {
      fresh.setFilter(bookmark.filter(), new Records(found.filtered()));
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
    if (table != null
        && (found.tabled() == Document.NONE
            || pane.view().document().kind(found.tabled()).isOpener())) {
      pane.show(
          TableMotions.open(
              pane.view(), new Records(found.tabled()), table.columns(), table.sort()));
    }
  }
}
