package jless.cli.commands;

import static java.util.Objects.requireNonNull;

import java.util.List;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.JsonString;
import jless.output.counts.Counts;
import jless.output.counts.CountsReport;
import jless.output.counts.Grouping;
import jless.output.counts.Groups;
import jless.output.counts.GroupsReport;
import jless.output.counts.Measure;
import jless.output.counts.ValueCounter;
import jless.query.Query;
import jless.query.driver.StreamDriver;
import jless.records.Field;
import org.jspecify.annotations.Nullable;

/** {@code jless count}. */
public final class CountCommand extends Subcommand {
  private static final Flag BY =
      Flag.of(
          "--by",
          "FIELD",
          "Sum up for each value of this field, or each span of time such as 5m. With no path, count the records.");
  private static final Flag VALUES =
      Flag.of("--values", "", "With --by, count each distinct number rather than sum them up.");
  private static final Flag LIMIT =
      Flag.of("-n --limit", "N", "Print only the N most frequent values, or the first N groups.");
  private static final int NUMBER_LINES = 14;

  public CountCommand() {
    super(
        "count",
        "PATH [FILE...]",
        "Count the values at a path, over all records or for each group.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(List.of(BY, VALUES, LIMIT), RowOutput.FLAGS, Inputs.flags());
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    List<String> operands = arguments.operands();
    Grouping by = groupingOf(invocation);
    boolean hasPath =
        !operands.isEmpty()
            && (by == null || Inputs.startWithPath(invocation.host, operands, true));
    if (!hasPath && (by == null || arguments.has(VALUES))) {
      throw new UserException("a path is missing");
    }
    if (operands.size() > 1
        && operands.get(1).equals("by")
        && !Inputs.exists(invocation.host, "by")) {
      throw new UserException("there is no file called by; to group, write --by");
    }
    Field field = hasPath ? Field.parse(operands.getFirst()) : requireNonNull(by).field();
    Measure ofField = by == null || arguments.has(VALUES) ? Measure.VALUES : Measure.NUMBERS;
    long limit = arguments.size(LIMIT, Long.MAX_VALUE);
    RowOutput rows = RowOutput.of(invocation);
    ValueCounter counter = new ValueCounter(field, by, hasPath ? ofField : Measure.RECORDS);
    Query query = invocation.query();
    StreamDriver.Summary run =
        invocation.run(query, operands.subList(hasPath ? 1 : 0, operands.size()), counter);
    boolean sortsInVain = query.sort() != null && query.take() == Query.ALL;
    if (sortsInVain || (!query.columns().isEmpty() && counter.isEmpty())) {
      invocation.say(
          "--sort and --columns apply to the records; for the rows, pipe --format jsonl into jless");
    }
    if (counter.isEmpty()) {
      String nearest = counter.nearestName();
      invocation.say(
          "there is nothing at "
              + field
              + " in "
              + Numbers.counted(counter.records(), "record")
              + (nearest == null ? "" : "; the nearest is " + nearest));
      return Exit.after(run, counter.records() == 0 ? Exit.NO_MATCH : Exit.NOT_FOUND);
    }
    if (by != null) {
      print(invocation, counter.groups().first(limit), rows);
    } else if (rows != null) {
      printRows(invocation, counter.counts(), field, limit, rows);
    } else {
      printText(invocation.out(), counter.counts(), field, limit);
    }
    return Exit.after(run, Exit.OK);
  }

  private static @Nullable Grouping groupingOf(Invocation invocation) {
    List<String> given = invocation.arguments.values(BY);
    if (given.size() > 1) {
      throw new UserException("--by can be given only once");
    }
    if (given.isEmpty() && invocation.arguments.has(VALUES)) {
      throw new UserException("--values needs --by");
    }
    return given.isEmpty()
        ? null
        : Grouping.parse(
            given.getFirst(), () -> invocation.config.querySettings().recognition().get().zone());
  }

  private static void print(Invocation invocation, Groups groups, @Nullable RowOutput rows) {
    if (rows == null) {
      GroupsReport.write(groups, line -> invocation.out().write(line).newline());
    } else {
      groups.asJson().forEach(rows::add);
      rows.finish();
    }
    groups.notes().forEach(invocation::say);
  }

  private static void printRows(
      Invocation invocation, Counts counts, Field field, long limit, RowOutput rows) {
    String estimate = counts.error() > 0 ? ",\"estimate\":true" : "";
    counts.values().stream()
        .limit(limit)
        .forEach(
            each ->
                rows.add(
                    "{\"value\":" + each.json() + ",\"count\":" + each.count() + estimate + "}"));
    rows.finish();
    if (counts.lacking() > 0 || counts.error() > 0) {
      invocation.say(new CountsReport(counts, field).summary());
    }
    if (counts.error() > 0) {
      invocation.say(CountsReport.estimatedCounts(counts.error()));
    }
  }

  private static void printText(Out out, Counts counts, Field field, long limit) {
    CountsReport report = new CountsReport(counts, field);
    for (Counts.Count each : counts.values().stream().limit(limit).toList()) {
      out.write(report.figures(each.count(), false) + JsonString.shown(each.json())).newline();
    }
    if (report.absent() > 0) {
      out.write(report.figures(report.absent(), true) + CountsReport.ABSENT).newline();
    }
    out.newline().write(report.summary()).newline();
    report.numberLines(NUMBER_LINES).forEach(line -> out.write(line).newline());
    if (counts.error() > 0) {
      out.write(report.caveat()).newline();
    }
  }
}
