package jless.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import jless.document.Cursor;
import jless.document.Document;
import jless.document.Selection;
import jless.log.Level;
import jless.log.LogRenderer;
import jless.scan.page.Kind;
import jless.view.View;

/** The commands that hide records, and those that go from error to error. */
final class FilterCommands {
  /** Going backward, records are judged forward in batches of this many. */
  private static final int BATCH = 2048;

  static final List<Command> ALL =
      List.of(
          Command.of("filter-prompt", "Ask for a filter", FilterCommands::ask),
          new Command(
              "filter",
              "[PREDICATE|/PATTERN]",
              "Show only the records that match; all, if it is empty",
              c -> filter(c.pane(), c.argument())),
          new Command(
              "level",
              "[LEVEL]",
              "Hide the records below a level; none, if it is empty",
              FilterCommands::level),
          Command.onFocus(
              "next-error",
              "To the Nth next record at level error or above",
              c -> toError(c, true)),
          Command.onFocus(
              "previous-error", "To the Nth previous such record", c -> toError(c, false)));

  private FilterCommands() {}

  private static void ask(Call call) {
    call.session().prompt =
        new Prompt(
            "&",
            call.session().filterHistory,
            _ -> List.of(),
            text -> filter(call.pane(), text.strip()));
  }

  private static void filter(Pane pane, String text) {
    Filter.Spec spec = pane.filterSpec().withText(text);
    pane.setFilter(
        spec,
        spec.level() != null
            ? pane.view.recordParent()
            : spec.isNone() ? Document.NONE : scope(pane.view));
  }

  private static void level(Call call) {
    Level level = call.argument().isEmpty() ? null : call.session().config.level(call.argument());
    call.pane().setFilter(call.pane().filterSpec().withLevel(level), call.view().recordParent());
  }

  /** The container whose children the user means by "the records". */
  private static long scope(View view) {
    Document document = view.document();
    Selection present = view.selection();
    if (view.isEmpty()) {
      return Document.NONE;
    }
    long focus = document.valueStart(view.focus());
    if (isArrayOfObjects(document, focus)) {
      return focus;
    }
    if (present != null && isWithin(document, focus, present.parent())) {
      return present.parent();
    }
    if (document.hasManyRoots() && !document.kind(document.child(Document.NONE, 1)).isText()) {
      return Document.NONE;
    }
    long nearest = Document.NONE;
    for (long at = focus; at != Document.NONE; at = document.parent(at)) {
      if (isArrayOfObjects(document, at)) {
        return at;
      }
      nearest = nearest == Document.NONE && document.kind(at) == Kind.ARRAY ? at : nearest;
    }
    return nearest;
  }

  private static boolean isArrayOfObjects(Document document, long row) {
    return document.kind(row) == Kind.ARRAY
        && row + 1 < document.rows()
        && document.kind(row + 1).isObject();
  }

  /** Whether a row is an opener or inside it; everything is inside {@link Document#NONE}. */
  static boolean isWithin(Document document, long row, long opener) {
    return row >= opener && row <= document.childrenEnd(opener);
  }

  private static void toError(Call call, boolean forward) {
    View view = call.view();
    Document shown = call.document();
    long parent = view.recordParent();
    int depth = parent == Document.NONE ? 0 : 1;
    long from =
        shown.depth(view.focus()) < depth
            ? -1
            : shown.indexInParent(shown.ancestor(view.focus(), depth));
    Selection selection =
        view.selection() != null && view.selection().parent() == parent ? view.selection() : null;
    LogRenderer logs = call.session().display().logLines().get();
    BiPredicate<Cursor, Long> isError =
        (record, index) -> {
          Level level =
              selection != null && !selection.shown().get(index.intValue())
                  ? null
                  : logs.levelOf(record);
          return level != null && level.compareTo(Level.ERROR) >= 0;
        };
    call.session()
        .inBackground(
            "Looking for an error",
            call.pane().index,
            true,
            document ->
                findError(document, parent, from, forward ? call.times() : -call.times(), isError),
            row -> {
              if (row == Document.NONE) {
                call.session().inform(forward ? "No later error" : "No earlier error");
              } else {
                call.pane().jumpTo(row);
              }
            });
  }

  /** The row of the error so many on from a record, or back if negative; or the furthest one. */
  private static long findError(
      Document document, long parent, long from, long count, BiPredicate<Cursor, Long> isError) {
    long found = Document.NONE;
    long rest = Math.abs(count);
    for (long start = count > 0 ? from + 1 : from - BATCH;
        rest > 0 && start > -BATCH;
        start += count > 0 ? BATCH : -BATCH) {
      long row = document.awaitChild(parent, Math.max(0, start));
      if (row == Document.NONE) {
        break;
      }
      List<Long> errors = new ArrayList<>();
      Cursor cursor = document.cursor(row);
      for (long index = Math.max(0, start); index < start + BATCH && cursor.hasValue(); index++) {
        if (isError.test(cursor, index)) {
          errors.add(cursor.rowNumber());
        }
        cursor.skipValue();
      }
      int taken = (int) Math.min(rest, errors.size());
      found = taken == 0 ? found : (count > 0 ? errors : errors.reversed()).get(taken - 1);
      rest -= taken;
    }
    return found;
  }
}
