package jless.tui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import jless.base.UserException;
import jless.document.Document;
import jless.format.Role;
import jless.json.QueryException;
import jless.json.Value;
import jless.predicate.Condition;
import jless.query.Filter;
import jless.query.Grep;
import jless.records.Records;
import jless.records.ShownRecords;
import jless.records.formats.Level;
import jless.search.RecordLines;
import jless.search.pattern.Regex;
import jless.tui.pane.FilterHints;
import jless.tui.pane.FilterJob;
import jless.view.Mode;
import jless.view.ViewedRecords;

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
        .offer(textOf(call.pane().filter()));
  }

  /** The predicates and patterns in force, as the prompt offers them. */
  private static String textOf(Filter filter) {
    if (!filter.where().isEmpty()) {
      return Condition.allOf(filter.where());
    }
    return filter.greps().isEmpty() ? "" : filter.greps().getFirst().toString();
  }

  private static void filter(Call call, String text) {
    Filter filter = call.pane().filter().withWhere(List.of()).withGreps(List.of());
    if (text.startsWith("/")) {
      RecordLines lines = call.view().mode() == Mode.LOG ? call.pane().logLines() : null;
      String pattern = text.substring(1);
      filter = filter.withGreps(List.of(new Grep(pattern, Regex.typed(pattern), false, lines)));
    } else if (!text.isEmpty()) {
      filter = filter.withWhere(List.of(text));
    }
    try {
      call.pane().setFilter(filter, call.records());
    } catch (QueryException e) {
      throw new UserException(e.getMessage() + FilterHints.searchHint(text));
    }
  }

  /** Adds a predicate to the filter in force, or if that is on other records, replaces it. */
  static void narrow(Call call, Records records, String predicate) {
    FilterJob present = call.pane().filterJob();
    boolean joins = present == null || present.records().equals(records);
    Filter filter = joins ? call.pane().filter() : Filter.NONE;
    List<String> where = new ArrayList<>(filter.where());
    where.add(predicate);
    call.pane().setFilter(filter.withWhere(where), records);
    if (present != null && !joins) {
      call.session().say("This replaces the filter " + present.filter(), Role.NOTICE);
    }
  }

  private static void level(Call call) {
    Level level = call.argument().isEmpty() ? null : call.session().config().level(call.argument());
    call.pane().setFilter(call.pane().filter().withLevel(level));
  }

  private static void toError(Call call, boolean forward) {
    long focus = call.view().focus();
    ViewedRecords viewed = call.pane().records();
    ShownRecords records = new ShownRecords(viewed.inUse(), call.view().selection());
    Predicate<Value> isError =
        record -> {
          Level level = viewed.sources().understand(record).level();
          return level != null && level.compareTo(Level.ERROR) >= 0;
        };
    call.inBackground(
        "Looking for an error",
        document ->
            findError(document, records, focus, forward ? call.times() : -call.times(), isError),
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
      Document document, ShownRecords records, long focus, long count, Predicate<Value> isError) {
    long own = records.records().recordAt(document, focus);
    long from = own == Document.NONE ? focus : own;
    long found = Document.NONE;
    long rest = Math.abs(count);
    long step = count > 0 ? BATCH : -BATCH;
    for (long start = count > 0 ? from + 1 : from - BATCH;
        rest > 0 && start > -BATCH && (start < document.rows() || document.awaitMore());
        start += step) {
      long first = start;
      List<Long> errors = new ArrayList<>();
      records.forEach(
          document,
          first,
          first + BATCH,
          record -> {
            if (isError.test(record)) {
              errors.add(record.row());
            }
            return true;
          });
      int taken = (int) Math.min(rest, errors.size());
      if (taken > 0) {
        found = (count > 0 ? errors : errors.reversed()).get(taken - 1);
      }
      rest -= taken;
    }
    return found;
  }
}
