package jless.tui.commands;

import java.util.List;
import jless.base.UserException;
import jless.document.Document;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.Step;
import jless.json.Value;
import jless.output.counts.ValueCounter;
import jless.query.Query;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.Records;
import jless.tui.pane.RecordPass;

/** The command that counts a field's values. */
final class CountCommands {
  /** A path is looked for in this many records before it is taken to start at the top. */
  private static final int SAMPLE = 200;

  private CountCommands() {}

  /** Counts the values at the path that the command names, or else at the focused field. */
  static void count(Call call) {
    if (call.argument().isEmpty()) {
      FieldChooser.withField(
          call, "counts the field's values", focused -> count(call, focused), null);
    } else {
      count(call, named(call, Field.parse(call.argument())));
    }
  }

  private static void count(Call call, FocusedField focused) {
    RecordPass pass = call.pane().query().pass(focused.records());
    ValueCounter counter = new ValueCounter(focused.field());
    call.inBackground(
        "Counting",
        own -> {
          var _ = pass.run(own, Query.NONE, counter);
          return counter.result();
        },
        counts -> {
          if (counts.total() == 0 && counter.nearestName() != null) {
            throw new UserException(
                "No record has " + focused.field() + "; the nearest is " + counter.nearestName());
          }
          call.session().openList("value: ", new CountList(call, focused, counts));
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
