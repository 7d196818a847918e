package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.Collectors;
import jless.document.Document;
import jless.format.Role;
import jless.json.JsonPath;
import jless.output.counts.Grouping;
import jless.output.counts.Groups;
import jless.output.counts.Measure;
import jless.output.table.Columns;
import jless.query.Filter;
import jless.query.Query;
import jless.records.Field;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;
import jless.tui.Restorer;
import jless.tui.Session;
import jless.tui.pane.Bookmark;
import jless.tui.pane.Pane;
import jless.tui.pane.RecordPass;
import jless.tui.pane.UndoHistory;
import jless.view.Mode;
import org.jspecify.annotations.Nullable;

/** Shows groups as a table on top of their records, and goes from a row to the records in it. */
final class GroupsTable {
  private final Call call;
  private final FocusedField counted;
  private final Groups groups;
  private final @Nullable String command;

  GroupsTable(Call call, FocusedField counted, Groups groups) {
    List<String> words =
        new ArrayList<>(List.of("count", "--by", groups.by().toString(), "--format", "jsonl"));
    if (call.forced() && groups.measure() == Measure.VALUES) {
      words.add("--values");
    }
    this.call = call;
    this.counted = counted;
    this.groups = groups;
    this.command =
        new CommandLine(call.session().config(), call.pane())
            .over(
                counted.records(),
                words,
                groups.measure() == Measure.RECORDS
                    ? List.of()
                    : List.of(counted.field().toString()));
  }

  void open() {
    SequencedMap<String, Field> fields = new LinkedHashMap<>();
    groups.headings().forEach(name -> fields.put(name, Field.named(name)));
    if (groups.measure() == Measure.NUMBERS) {
      // Its many digits would push the percentiles off the screen.
      fields.putLast("mean", Field.named("mean"));
    }
    Columns columns = new Columns(List.copyOf(fields.values()), fields, Set.of(), 1, false);
    // The record rule would look for records inside a lone row.
    Query query = Query.NONE.withRecords(groups.rows().size() == 1 ? JsonPath.ROOT : null);
    open(
        new Bookmark(
            Bookmark.Place.START,
            new Bookmark.Showing(Mode.TABLE, Mode.DATA, query, null, columns)),
        new UndoHistory());
  }

  private void open(Bookmark state, UndoHistory history) {
    Session session = call.session();
    byte[] rows = groups.asJson().collect(Collectors.joining("\n", "", "\n")).getBytes(UTF_8);
    Pane table =
        call.pane()
            .overlay(
                (groups.measure() == Measure.RECORDS ? "records" : counted.field())
                    + " by "
                    + groups.by(),
                new MemoryStore(rows),
                Dialect.LENIENT,
                session.display());
    table.places().history().inherit(history);
    table.producer().setCommand(command);
    table.producer().setDrillDown(this::showRecords);
    Restorer.prepare(
        session, table, state, () -> session.panes().push(table), table::close, this::introduce);
  }

  private void introduce() {
    List<String> notes = new ArrayList<>(groups.notes());
    if (!call.session().panes().underTop().index().scan().store().isComplete()) {
      notes.add("records that arrive later are not counted");
    }
    if (notes.isEmpty()) {
      call.session().inform("Enter shows a row's records; q goes back");
    } else {
      call.session().say(String.join("; ", notes), Role.NOTICE);
    }
  }

  private void showRecords(long index) {
    String predicate = predicateOf(groups.rows().get((int) index));
    Bookmark state = call.pane().bookmark();
    UndoHistory history = call.pane().places().history();
    Runnable reopen = () -> open(state, history);
    call.session().panes().pop();
    if (call.pane().query().asked().take() == Query.ALL) {
      call.session().perform(() -> narrow(predicate, Query.ALL, reopen));
      return;
    }
    // A filter comes before the take, which must then keep only those records that it kept before.
    RecordPass taken = call.pane().query().pass(counted.records());
    call.inBackground(
        "Counting",
        document -> passing(document, taken, predicate),
        count -> narrow(predicate, count, reopen));
  }

  private static long passing(Document document, RecordPass records, String predicate) {
    long[] count = {0};
    var _ =
        records.run(
            document, Query.NONE.withFilter(Filter.NONE.and(predicate)), _ -> ++count[0] > 0);
    return count[0];
  }

  private void narrow(String predicate, long take, Runnable reopen) {
    Pane pane = call.pane();
    // The key was pressed in another pane, so the history has not been shown this one.
    pane.places().history().note(pane.bookmark());
    call.session().inform("u or q goes back to the groups");
    FilterCommands.narrow(call, counted.records(), predicate);
    if (take != Query.ALL && pane.query().asked().take() != Query.ALL) {
      pane.query().setTake(take);
    }
    pane.places().history().cameFrom(reopen);
  }

  private String predicateOf(Groups.Row row) {
    String inGroup = testOfGroup(row);
    return row.value() == null
        ? inGroup
        : inGroup
            + " and "
            + new FocusedField(counted.records(), counted.field(), row.value()).predicate(true);
  }

  private String testOfGroup(Groups.Row row) {
    if (groups.by() instanceof Grouping.BySpan bySpan) {
      return bySpan.predicateOf(row.group());
    }
    Field by = groups.by().field();
    if (!row.group().equals("null")) {
      return new FocusedField(counted.records(), by, row.group()).predicate(true);
    }
    String name = FocusedField.inPredicate(by);
    return by.path().hasWildcard() || by.property() != null
        ? "(" + name + " missing or " + name + " == null)"
        : name + " == null";
  }
}
