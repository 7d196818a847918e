package jless.output.counts;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.Value;
import jless.json.ValueParser;
import jless.records.Field;

/** Makes the rows of {@link Groups} from a table that has had all its values. */
final class GroupRows {
  private final GroupTable table;
  private final Field field;
  private final Grouping by;
  private final ValueParser parser = new ValueParser();
  private final Out scratch = Out.inMemory();

  GroupRows(GroupTable table, Field field, Grouping by) {
    this.table = table;
    this.field = field;
    this.by = by;
  }

  /** It adds to the notes what it leaves out or estimates. */
  Groups build(Measure asked, List<String> notes) {
    List<GroupTable.Group> groups =
        table.groups().sorted(Comparator.comparing(group -> group.name)).toList();
    long others = table.values - table.beyondSpans - table.numbers;
    boolean fewNumbers = table.numbers == 0 || table.numbers < others - table.nulls;
    Measure measure = asked == Measure.NUMBERS && fewNumbers ? Measure.VALUES : asked;
    List<Groups.Row> rows =
        switch (measure) {
          case NUMBERS -> rowsOfNumbers(groups);
          case VALUES -> rowsOfValues(groups);
          case RECORDS -> rowsOfRecords(groups);
        };
    if (by instanceof Grouping.ByValue) {
      rows.sort(Comparator.comparingLong(row -> -row.inGroup()));
    }
    noteLeftOut(measure == Measure.NUMBERS ? others : 0, notes);
    noteEstimates(measure, notes);
    return new Groups(by, measure, rows, notes);
  }

  private static List<Groups.Row> rowsOfRecords(List<GroupTable.Group> groups) {
    List<Groups.Row> rows = new ArrayList<>();
    groups.forEach(group -> rows.add(rowOfCount(group, group.values)));
    return rows;
  }

  private static Groups.Row rowOfCount(GroupTable.Group group, long count) {
    return new Groups.Row(
        group.name.json(),
        null,
        count,
        count,
        List.of(),
        group.partial ? Groups.Accuracy.PARTIAL : Groups.Accuracy.EXACT);
  }

  private static List<Groups.Row> rowsOfNumbers(List<GroupTable.Group> groups) {
    List<Groups.Row> rows = new ArrayList<>();
    for (GroupTable.Group group : groups) {
      Distribution numbers = group.numbers == null ? null : group.numbers.distribution();
      if (numbers == null) {
        rows.add(rowOfCount(group, 0));
        continue;
      }
      List<BigDecimal> figures =
          new ArrayList<>(List.of(numbers.sum(), numbers.least(), numbers.mean()));
      Groups.PERCENTILES.forEach(percent -> figures.add(numbers.percentile(percent)));
      figures.add(numbers.greatest());
      Groups.Accuracy ofWhole =
          numbers.estimated() ? Groups.Accuracy.SKETCHED : Groups.Accuracy.EXACT;
      rows.add(
          new Groups.Row(
              group.name.json(),
              null,
              numbers.count(),
              numbers.count(),
              figures,
              group.partial ? Groups.Accuracy.PARTIAL : ofWhole));
    }
    return rows;
  }

  private List<Groups.Row> rowsOfValues(List<GroupTable.Group> groups) {
    Map<CountedValue, Map<CountedValue, Long>> counts = new HashMap<>();
    groups.forEach(group -> counts.put(group.name, numbersAsValues(group)));
    for (Frequencies.Entry<Void> entry : table.pairs.entries()) {
      Map<CountedValue, Long> ofGroup = counts.get(entry.group);
      if (ofGroup != null) {
        ofGroup.put(entry.value, entry.count);
      }
    }
    List<Groups.Row> rows = new ArrayList<>();
    for (GroupTable.Group group : groups) {
      boolean partial = table.pairs.error() > 0 || group.partial;
      Groups.Accuracy accuracy = partial ? Groups.Accuracy.PARTIAL : Groups.Accuracy.EXACT;
      String name = group.name.json();
      requireNonNull(counts.get(group.name)).entrySet().stream()
          .sorted(Map.Entry.<CountedValue, Long>comparingByValue().reversed())
          .map(
              each ->
                  new Groups.Row(
                      name,
                      each.getKey().json(),
                      each.getValue(),
                      group.values,
                      List.of(),
                      accuracy))
          .forEach(rows::add);
    }
    return rows;
  }

  /** In their own order. A sketch cannot list its numbers. */
  private Map<CountedValue, Long> numbersAsValues(GroupTable.Group group) {
    Map<CountedValue, Long> counts = new TreeMap<>();
    Distribution numbers = group.numbers == null ? null : group.numbers.distribution();
    if (numbers != null && !numbers.estimated()) {
      for (Distribution.Point point : numbers.points()) {
        Value number = requireNonNull(parser.parse(Numbers.decimal(point.number())));
        counts.merge(CountedValue.of(number, scratch), point.count(), Long::sum);
      }
    }
    return counts;
  }

  private void noteLeftOut(long others, List<String> notes) {
    if (table.lacking > 0) {
      notes.add("left out " + Numbers.counted(table.lacking, "record") + " without " + field);
    }
    if (others > 0) {
      String what = others == table.nulls ? "null" : "no finite number";
      notes.add(
          "left out "
              + Numbers.counted(others, "value")
              + (others == 1 ? " that is " : " that are ")
              + what);
    }
  }

  private void noteEstimates(Measure measure, List<String> notes) {
    String thing = measure == Measure.RECORDS ? "record" : "value";
    if (table.beyondSpans > 0) {
      notes.add(
          "left out "
              + Numbers.counted(table.beyondSpans, thing)
              + " beyond the first "
              + Numbers.counted(GroupTable.MOST_GROUPS, "span")
              + " in the input; a longer span would have them all");
    }
    if (table.groups.error() > 0) {
      notes.add(
          "there are too many groups to keep; one that is left out, or marked as an estimate, may lack up to "
              + Numbers.counted(table.groups.error(), thing));
    }
    if (table.relativeError > 0) {
      String percent =
          Numbers.decimal(BigDecimal.valueOf(table.relativeError).scaleByPowerOfTen(2));
      notes.add(
          "there are too many distinct numbers, so "
              + (measure == Measure.NUMBERS
                  ? "the percentiles marked as estimates are right to about " + percent + "%"
                  : "the groups with the most of them have only their other values"));
    }
    if (measure == Measure.VALUES && table.pairs.error() > 0) {
      notes.add(CountsReport.estimatedCounts(table.pairs.error()));
    }
  }
}
