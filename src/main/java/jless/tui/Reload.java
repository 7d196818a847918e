package jless.tui;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import jless.base.InputException;
import jless.document.Document;
import jless.document.NotIndexedYet;
import jless.query.DocumentPaths;
import jless.query.JsonPath;
import jless.query.Step;
import jless.scan.page.Kind;
import jless.source.Input;
import jless.view.Fold;
import jless.view.Folding;
import jless.view.Motions;
import jless.view.Scrolling;
import jless.view.View;

/** Reads a file again, and finds in it the focus, the folds and the filter of the old pane. */
final class Reload {
  /** The focus, how many lines were above it, and the folds to look for. */
  record Intent(JsonPath focus, int focusHeight, List<Fold> folds) {}

  private record Restored(long focus, List<Fold> folds, long filterParent) {}

  private Reload() {}

  /** The old pane stays on the screen until the new one is ready. {@code notice} may be empty. */
  static void start(Session session, Input input, String notice) {
    Pane old = session.file();
    Pane fresh = reopen(session, old.following != null ? input.followed() : input);
    Intent intent =
        Objects.requireNonNullElse(
            old.intended, new Intent(old.focusPath, old.focusHeight, Folding.rules(old.view)));
    fresh.intended = intent;
    List<Step> focus = intent.focus().steps();
    List<Fold> folds = intent.folds();
    Filter filter = old.filter();
    JsonPath filtered = filter == null ? JsonPath.ROOT : filter.parentPath();
    session.inBackground(
        "Reloading",
        fresh.index,
        true,
        document ->
            new Restored(
                nearest(document, focus),
                folds.stream().map(fold -> fold.in(document)).filter(Objects::nonNull).toList(),
                DocumentPaths.follow(document, Document.NONE, filtered.steps())),
        restored -> {
          session.replaceFile(fresh);
          restore(session, old, fresh, intent, restored);
          session.message = null;
          session.opening = true;
          session.openingNote = notice.isEmpty() ? ":" : notice;
        });
    Wait reloading = requireNonNull(session.wait);
    Runnable cancel =
        () -> {
          reloading.cancel().run();
          fresh.close();
        };
    session.wait = new Wait(reloading.label(), reloading.ready(), reloading.finish(), cancel, true);
  }

  private static Pane reopen(Session session, Input input) {
    try {
      return Pane.reopened(session, input);
    } catch (InputException e) {
      throw new InputException("Cannot reload " + input.name() + ": " + e.getMessage());
    }
  }

  /** The row of as much of the path as is still there. */
  private static long nearest(Document document, List<Step> steps) {
    long row = Document.NONE;
    document.awaitChild(row, 0); // Even with no path, have a first screen to show.
    for (Step step : steps) {
      long next = DocumentPaths.follow(document, row, List.of(step));
      if (next == Document.NONE) {
        break;
      }
      row = next;
    }
    return Math.max(0, row);
  }

  private static void restore(
      Session session, Pane old, Pane fresh, Intent intent, Restored restored) {
    View view = fresh.view;
    view.refresh();
    view.resize(old.view.width(), old.view.height());
    Folding.setMode(view, old.view.mode());
    Folding.restore(view, restored.folds());
    fresh.marks.putAll(old.marks);
    long parent = restored.filterParent();
    Filter filter = old.filter();
    if (filter != null
        && (filter.parentPath().steps().isEmpty()
            || (parent != Document.NONE && view.document().kind(parent) == Kind.ARRAY))) {
      fresh.setFilter(filter.spec(), parent);
    }
    if (fresh.following == null) {
      session.perform(
          () -> {
            if (fresh.isFiltering()) {
              throw new NotIndexedYet();
            }
            if (fresh.hasFocus()) {
              Motions.toRow(view, restored.focus(), false);
              Scrolling.placeAt(view, intent.focusHeight());
            }
          });
    } else {
      fresh.following.takeIn();
    }
  }
}
