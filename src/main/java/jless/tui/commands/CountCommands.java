package jless.tui.commands;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.base.UserException;
import jless.document.Document;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.Step;
import jless.json.Value;
import jless.output.counts.Grouping;
import jless.output.counts.Measure;
import jless.output.counts.ValueCounter;
import jless.query.Query;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.Records;
import jless.tui.pane.RecordPass;

/** The command that counts a field's values, in all or for each group. */
final class CountCommands {
  /** A path is looked for in this many records before it is taken to start at the top. */
  private static final int SAMPLE = 200;

  /** The word "by" outside the quotes of a key, with what is on either side of it. */
  private static final Pattern GROUPED =
      Pattern.compile("((?:[^\"]|\"(?:[^\"\\\\]|\\\\.)*+\")*?)(?:^|\\s)(?:--)?by(?:\\s+(.*))?");

  private CountCommands() {}

  /** Counts the values at the path that the command names, or else at the focused field. */
  static void count(Call call) {
    Matcher grouped = GROUPED.matcher(call.argument());
    // A lone "by" is a field's name.
    boolean hasGroups = grouped.matches() && !call.argument().equals("by");
    String path = hasGroups ? grouped.group(1).strip() : call.argument();
    String by = hasGroups ? Objects.requireNonNullElse(grouped.group(2), "") : null;
    Consumer<FocusedField> action =
        focused -> {
          if (by == null) {
            count(call, focused);
          } else if (by.isEmpty()) {
            askForGroup(call, focused);
          } else {
            group(call, focused, by);
          }
        };
    if (path.isEmpty() && by != null && !by.isEmpty()) {
      countRecords(call, by);
    } else if (path.isEmpty()) {
      FieldChooser.withField(call, "counts the field's values", action, null);
    } else {
      action.accept(named(call, Field.parse(path)));
    }
  }

  static void askForGroup(Call call, FocusedField focused) {
    FieldChooser.askForGroup(call, focused, by -> group(call, focused, by));
  }

  private static void group(Call call, FocusedField focused, String text) {
    group(
        call,
        focused,
        within(call, focused.records(), groupingOf(call, text)),
        call.forced() ? Measure.VALUES : Measure.NUMBERS);
  }

  private static void countRecords(Call call, String text) {
    Grouping by = groupingOf(call, text);
    FocusedField found = named(call, by.field());
    group(call, found, within(call, found.records(), by), Measure.RECORDS);
  }

  private static Grouping groupingOf(Call call, String text) {
    return Grouping.parse(text, () -> call.view().viewed().sources().recognition().zone());
  }

  private static void group(Call call, FocusedField focused, Grouping by, Measure measure) {
    ValueCounter counter = new ValueCounter(focused.field(), by, measure);
    run(
        call,
        focused,
        counter,
        counter::groups,
        groups -> {
          if (groups.rows().isEmpty()) {
            throw new UserException("No record has " + focused.field());
          }
          new GroupsTable(call, focused, groups).open();
        });
  }

  /** The grouping with its path from each of some records, if it is written from the top. */
  private static Grouping within(Call call, Records records, Grouping by) {
    if (by instanceof Grouping.ByValue) {
      FocusedField found = named(call, by.field());
      return found.records().equals(records) ? new Grouping.ByValue(found.field()) : by;
    }
    return by;
  }

  private static void count(Call call, FocusedField focused) {
    ValueCounter counter = new ValueCounter(focused.field());
    run(
        call,
        focused,
        counter,
        counter::counts,
        counts -> call.session().openList("value: ", new CountList(call, focused, counts)));
  }

  private static <T> void run(
      Call call, FocusedField focused, ValueCounter counter, Supplier<T> result, Consumer<T> then) {
    RecordPass pass = call.pane().query().pass(focused.records());
    call.inBackground(
        "Counting",
        own -> {
          var _ = pass.run(own, Query.NONE, counter);
          return result.get();
        },
        counted -> {
          if (counter.isEmpty() && counter.nearestName() != null) {
            throw new UserException(
                "No record has " + focused.field() + "; the nearest is " + counter.nearestName());
          }
          then.accept(counted);
        });
  }

  /**
   * A path starts at each record. One that leads somewhere only from the top, as a copied path
   * does, starts there.
   */
  private static FocusedField named(Call call, Field field) {
    Records records = call.records();
    List<Step> steps = field.steps();
    if (field.property() != null || (!field.path().fromInput() && isInSome(call, records, field))) {
      return new FocusedField(records, field, null);
    }
    Document document = call.document();
    List<Step> fromInput = field.path().stepsFromInput(Value.at(document, 0));
    for (Records each : List.of(records, call.view().viewed().usual())) {
      long first = each.firstFrom(document, 0);
      List<Step> toRecord =
          first == Document.NONE ? List.of() : DocumentPaths.of(document, first).steps();
      if (!toRecord.isEmpty() && leadsThrough(fromInput, each, toRecord)) {
        Field inside = Field.of(fromInput.subList(toRecord.size(), fromInput.size()));
        if (isInSome(call, each, inside)) {
          return new FocusedField(each, inside, null);
        }
      }
    }
    int wildcard = steps.indexOf(new Step.Each());
    long list =
        wildcard < 0
            ? Document.NONE
            : DocumentPaths.resolve(
                document,
                new JsonPath(steps.subList(0, wildcard), field.path().fromInput()),
                Math.max(0, call.view().focus()));
    if (list != Document.NONE && document.kind(list).isOpener() && !document.hasManyRoots()) {
      return new FocusedField(
          Records.childrenOf(list), Field.of(steps.subList(wildcard + 1, steps.size())), null);
    }
    return new FocusedField(
        isInSome(call, Records.TOP_LEVEL, field) ? Records.TOP_LEVEL : records, field, null);
  }

  /** Whether a path goes into one of some records, given the way to the first of them. */
  private static boolean leadsThrough(List<Step> path, Records records, List<Step> toRecord) {
    if (path.size() < toRecord.size()) {
      return false;
    }
    for (int i = 0; i < toRecord.size(); i++) {
      boolean choosesRecord = i == toRecord.size() - 1 && records.container() != Document.NONE;
      if (toRecord.get(i) instanceof Step.Key
          && !choosesRecord
          && !toRecord.get(i).equals(path.get(i))
          && !(path.get(i) instanceof Step.Each)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isInSome(Call call, Records records, Field field) {
    FieldReader reader = field.reader();
    int[] tried = {0};
    boolean[] found = {false};
    records.forEach(
        call.document(),
        0,
        value -> {
          found[0] = reader.first(call.view().viewed().sources().recordOf(value.copy())) != null;
          return !found[0] && ++tried[0] < SAMPLE;
        });
    return found[0];
  }
}
