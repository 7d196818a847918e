package jless.tui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import jless.base.UserException;
import jless.document.Document;
import jless.document.Selection;
import jless.format.Role;
import jless.json.QueryException;
import jless.json.Records;
import jless.json.Value;
import jless.log.LogRenderer;
import jless.log.formats.Level;
import jless.tui.pane.Filter;
import org.jspecify.annotations.Nullable;

/** The commands that hide records, and those that go from error to error. */
final class FilterCommands {
  /** Going backward, records are judged forward in batches of about this many rows. */
  private static final int BATCH = 1 << 15;

  private FilterCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Filtering");
    table.add("filter-prompt", "Ask for a filter", FilterCommands::ask);
    table.add(
        "filter [PREDICATE|/PATTERN]",
        "Show only the records that match; all, if it is empty",
        c -> filter(c, c.argument()));
    table.onFocus(
        "count [PATH]",
        "Count the values of the field over the records that pass",
        CountCommands::count);
    table.add(
        "level [LEVEL]",
        "Hide the records below a level; none, if it is empty",
        FilterCommands::level);
    TimeCommands.addTo(table);
    table.onFocus(
        "next-error", "To the Nth next record at level error or above", c -> toError(c, true));
    table.onFocus("previous-error", "To the Nth previous such record", c -> toError(c, false));
  }

  private static void ask(Call call) {
    call.session()
        .ask("&", line -> Completions.fields(call, line), text -> filter(call, text.strip()))
        .offer(call.pane().filterSpec().text());
  }

  private static void filter(Call call, String text) {
    Filter.Spec spec = call.pane().filterSpec().withText(text);
    try {
      call.pane()
          .setFilter(spec, spec.isForLog() || spec.isNone() ? Records.OF_INPUT : call.records());
    } catch (QueryException e) {
      throw new UserException(
          e.getMessage()
              + (Filter.Spec.isBareText(text) ? "; to search for text, write /" + text : ""));
    }
  }

  /**
   * Adds a predicate to the filter in force. A pattern cannot be joined with one, and gives way.
   */
  static void narrow(Call call, Records records, String predicate) {
    Filter present = call.pane().filter();
    Filter.Spec spec = call.pane().filterSpec();
    boolean joins =
        present != null
            && present.records().equals(records)
            && !spec.text().isEmpty()
            && !spec.text().startsWith("/");
    String first =
        spec.text().matches("(?is).*(\\bor\\b|\\|\\|).*") ? "(" + spec.text() + ")" : spec.text();
    call.pane().setFilter(spec.withText(joins ? first + " and " + predicate : predicate), records);
    if (!joins && !spec.text().isEmpty()) {
      call.session().say("This replaces the filter " + spec.text(), Role.NOTICE);
    }
  }

  private static void level(Call call) {
    Level level = call.argument().isEmpty() ? null : call.session().config().level(call.argument());
    call.pane().setFilter(call.pane().filterSpec().withLevel(level), Records.OF_INPUT);
  }

  private static void toError(Call call, boolean forward) {
    long focus = call.view().focus();
    Selection selection = call.view().selection();
    LogRenderer logs = call.session().display().logLines().get();
    Predicate<Value> isError =
        record ->
            Objects.requireNonNullElse(logs.levelOf(record), Level.INFO).compareTo(Level.ERROR)
                >= 0;
    call.inBackground(
        "Looking for an error",
        document ->
            findError(document, selection, focus, forward ? call.times() : -call.times(), isError),
        row -> {
          if (row == Document.NONE) {
            call.session().inform(forward ? "No later error" : "No earlier error");
          } else {
            call.session().jumpTo(row);
          }
        });
  }

  /** The row of the error so many on from the focus, or back if negative; or the furthest one. */
  private static long findError(
      Document document,
      @Nullable Selection selection,
      long focus,
      long count,
      Predicate<Value> isError) {
    long own = Records.OF_INPUT.recordAt(document, focus);
    long from = own == Document.NONE ? focus : own;
    long found = Document.NONE;
    long rest = Math.abs(count);
    long step = count > 0 ? BATCH : -BATCH;
    for (long start = count > 0 ? from + 1 : from - BATCH;
        rest > 0 && start > -BATCH && (start < document.rows() || document.awaitMore());
        start += step) {
      long first = start;
      List<Long> errors = new ArrayList<>();
      Records.OF_INPUT.forEach(
          document,
          first,
          record -> {
            boolean inBatch = record.row() >= first && record.row() < first + BATCH;
            if (inBatch
                && (selection == null || !selection.hides(document, record.row()))
                && isError.test(record)) {
              errors.add(record.row());
            }
            return record.row() < first + BATCH;
          });
      int taken = (int) Math.min(rest, errors.size());
      found = taken == 0 ? found : (count > 0 ? errors : errors.reversed()).get(taken - 1);
      rest -= taken;
    }
    return found;
  }
}
