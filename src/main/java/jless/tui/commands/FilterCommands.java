package jless.tui.commands;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import jless.base.UserException;
import jless.document.Document;
import jless.format.Role;
import jless.json.QueryException;
import jless.json.Value;
import jless.predicate.Condition;
import jless.query.Filter;
import jless.query.Grep;
import jless.query.Query;
import jless.records.Records;
import jless.records.ShownRecords;
import jless.records.formats.Level;
import jless.search.pattern.TypedPattern;
import jless.tui.Prompt;
import jless.tui.pane.FilterHints;
import jless.tui.pane.Pane;
import jless.view.Mode;
import jless.view.ViewedRecords;

/** The commands that hide records, and those that go from error to error. */
final class FilterCommands {
  /** Going backward, records are judged forward in batches of about this many rows. */
  private static final int BATCH = 1 << 15;

  /**
   * What goes on from the offered filter, as " and …" or a longer number does. Anything else starts
   * a new one.
   */
  private static final String CONTINUING = " 0123456789";

  /** Which of the filters in force a new one takes the place of. */
  private enum Replaced {
    NONE,
    PREDICATES,
    PATTERNS,
    LAST_PATTERN
  }

  private FilterCommands() {}

  static void addTo(CommandTable table) {
    table.heading("Filtering");
    table.add(
        "filter-prompt", "Ask for one more filter, or edit the one in force", FilterCommands::ask);
    table.add(
        "filter [PREDICATE|/PATTERN]",
        "Show only the records that match, in place of such a filter; !/ hides them; with nothing, show all",
        c ->
            filter(
                c,
                c.argument(),
                isPattern(c.argument()) ? Replaced.PATTERNS : Replaced.PREDICATES));
    table.onFocus(
        "keep-value", "Keep only the records with the focused value", c -> byValue(c, true));
    table.onFocus(
        "exclude-value", "Drop the records with the focused value", c -> byValue(c, false));
    table.onFocus(
        "count [PATH] [by FIELD]",
        "Count a field's values over the records that pass, or those or the records for each group or span of time; ! counts numbers as values",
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

  /**
   * The prompt offers the predicates in force, or else the last pattern. A line that is typed
   * afresh is added.
   */
  private static void ask(Call call) {
    Filter filter = call.filter();
    boolean offersPattern = filter.where().isEmpty() && !filter.greps().isEmpty();
    String offered =
        offersPattern ? filter.greps().getLast().toString() : Condition.allOf(filter.where());
    AtomicReference<Prompt> prompt = new AtomicReference<>();
    Consumer<String> action =
        text -> {
          if (!text.equals(offered)) {
            Replaced edited = offersPattern ? Replaced.LAST_PATTERN : Replaced.PREDICATES;
            filter(
                call,
                text.strip(),
                requireNonNull(prompt.get()).editsOffer() ? edited : Replaced.NONE);
          }
        };
    prompt.set(call.session().ask("&", line -> FieldCompletions.inRecords(call, line), action));
    requireNonNull(prompt.get()).offer(offered, CONTINUING);
  }

  private static boolean isPattern(String text) {
    return text.startsWith("/") || text.startsWith("!/");
  }

  private static void filter(Call call, String text, Replaced replaced) {
    Filter filter = call.filter();
    if (text.isEmpty()) {
      call.setFilter(filter.withWhere(List.of()).withGreps(List.of()));
      return;
    }
    Filter kept =
        switch (replaced) {
          case NONE -> filter;
          case PREDICATES -> filter.withWhere(List.of());
          case PATTERNS -> filter.withGreps(List.of());
          case LAST_PATTERN ->
              filter.withGreps(filter.greps().subList(0, filter.greps().size() - 1));
        };
    try {
      call.setFilter(isPattern(text) ? withPattern(call, kept, text) : kept.and(text));
    } catch (QueryException e) {
      throw new UserException(e.getMessage() + FilterHints.searchHint(text));
    }
  }

  /** A pattern that is typed in log mode is meant for what the user sees there. */
  private static Filter withPattern(Call call, Filter filter, String text) {
    Filter longer =
        filter.and(Grep.typed(text.substring(text.indexOf('/') + 1), text.startsWith("!")));
    return call.view().mode() == Mode.LOG ? longer.matchingLines() : longer;
  }

  private static void byValue(Call call, boolean keeps) {
    Consumer<String> anywhere =
        text ->
            call.setFilter(
                call.filter().and(Grep.typed(TypedPattern.quoting(text).text(), !keeps)));
    FieldChooser.withField(
        call,
        (keeps ? "keeps" : "drops") + " the records with this value",
        focused -> {
          narrow(call, focused.records(), focused.predicate(keeps));
          tellOfOtherNames(call, focused);
        },
        anywhere);
  }

  /**
   * Merged logs often have different names for one id, so a filter on one of them may miss lines.
   */
  private static void tellOfOtherNames(Call call, FocusedField focused) {
    if (call.view().mode() == Mode.LOG
        && call.view().viewed().sources().areMerged()
        && focused.isIdentifier()) {
      call.session()
          .inform("Only in " + focused.field() + "; u + and 'anywhere' match it in any field");
    }
  }

  /**
   * Adds a predicate on some records to the filter in force, or if that is on other records,
   * replaces it.
   */
  static void narrow(Call call, Records records, String predicate) {
    Pane pane = call.pane();
    Filter present = pane.query().filter();
    if (records.equals(call.records())) {
      pane.query().setFilter(present.and(predicate));
      return;
    }
    if (call.view().viewed().named()) {
      pane.query().nameRecords(records.path(call.document()));
    }
    pane.query().narrow(records, Query.NONE.withFilter(Filter.NONE.and(predicate)));
    if (!present.isNone()) {
      call.session()
          .say("This replaces the filter " + present + ", which was on other records", Role.NOTICE);
    }
  }

  private static void level(Call call) {
    Level level = call.argument().isEmpty() ? null : call.session().config().level(call.argument());
    call.setFilter(call.filter().withLevel(level));
  }

  private static void toError(Call call, boolean forward) {
    long focus = call.view().focus();
    var _ = call.records();
    ViewedRecords viewed = call.view().viewed();
    ShownRecords records =
        new ShownRecords(
            call.view().mode().showsRecords() || call.view().selection() != null
                ? viewed.inUse()
                : viewed.usual(),
            call.view().selection());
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
