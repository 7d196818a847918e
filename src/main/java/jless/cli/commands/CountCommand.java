package jless.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import jless.base.UserException;
import jless.cli.flags.Flag;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.JsonPath;
import jless.json.JsonString;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.PathWalker;
import jless.json.RecordLists;
import jless.json.Records;
import jless.json.Step;
import jless.json.Value;
import jless.query.Condition;
import jless.query.counts.Counts;
import jless.query.counts.CountsReport;
import jless.query.counts.ValueCounter;

/** {@code jless count}. */
public final class CountCommand extends Subcommand {
  private static final Flag WHERE =
      Flag.of("--where", "PREDICATE", "Count only in the records for which this holds.");
  private static final Flag FORMAT =
      Flag.of("--format", "text|jsonl", "How to print. Default: text.");
  private static final Flag LIMIT =
      Flag.of("-n --limit", "N", "Print only the N most frequent values.");
  private static final int NUMBER_LINES = 14;

  public CountCommand() {
    super("count", "PATH [FILE...]", "Count the values at a path, over all records.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(List.of(WHERE, FORMAT, LIMIT), Inputs.flags());
  }

  @Override
  public int run(Invocation invocation) {
    List<String> operands = invocation.arguments.operands();
    if (operands.isEmpty()) {
      throw new UserException("a path is missing");
    }
    JsonPath path = JsonPath.parse(operands.getFirst());
    String where = invocation.arguments.value(WHERE);
    Supplier<Predicate<Value>> tests =
        () -> where == null ? _ -> true : Condition.parse(where)::holds;
    var _ = tests.get(); // A wrong predicate is refused before anything is read.
    long limit = invocation.arguments.size(LIMIT, Long.MAX_VALUE);
    ValueCounter counter = new ValueCounter(path, tests);
    boolean sound =
        QueryRun.overStreams(
            invocation,
            operands.subList(1, operands.size()),
            (values, _) -> {
              counter
                  .batches()
                  .run(values, (input, visitor) -> forEachRecord(invocation, path, input, visitor));
              return QueryRun.Progress.READ;
            });
    Counts counts = counter.result();
    CountsReport report = new CountsReport(counts, path);
    if (counts.total() == 0) {
      invocation.say(
          "there is nothing at " + path + " in " + Numbers.counted(counts.records(), "record"));
    } else if (invocation.arguments.value(FORMAT, "text").equals("jsonl")) {
      printJson(invocation, counts, report, limit);
    } else {
      printText(invocation, counts, report, limit);
    }
    return !sound
        ? Exit.FAILED
        : counts.records() == 0 ? Exit.NO_MATCH : counts.total() == 0 ? Exit.NOT_FOUND : Exit.OK;
  }

  /** A lone value stands for the records in it, unless the path itself goes through them. */
  private static boolean forEachRecord(
      Invocation invocation, JsonPath path, Value input, PathWalker.Visitor visitor) {
    Value first = input.firstChild();
    List<Step> inside =
        first == null || first.hasSuccessor() ? null : RecordLists.stepsToRecords(first);
    boolean startsAtTop =
        first != null
            && path.hasWildcard()
            && (first.kind().isArray()
                ? path.steps().getFirst() instanceof Step.Each
                : inside != null && new PathWalker(path.steps()).first(first) != null);
    if (startsAtTop) {
      return new PathWalker(List.of(new Step.Each())).releasing().forEach(input, visitor);
    }
    if (first == null || inside == null) {
      return Records.forEach(input, visitor);
    }
    if (first.kind().isObject()) {
      invocation.say("the records are taken to be " + new JsonPath(inside, false));
    }
    // The first value is the only one unless it is very long, and then the others are read too.
    return new PathWalker(new JsonPath(inside, false).stepsFromInput(first))
        .releasing()
        .forEach(input, visitor);
  }

  private static void printJson(
      Invocation invocation, Counts counts, CountsReport report, long limit) {
    Out out = invocation.out();
    JsonWriter json = new JsonWriter(out, Layout.MINIFIED, invocation.theme());
    for (Counts.Count each : counts.values().stream().limit(limit).toList()) {
      json.beginObject()
          .key("value")
          .token(each.json())
          .key("count")
          .token(Long.toString(each.count()));
      (counts.error() > 0 ? json.key("estimate").token("true") : json).end();
      out.newline();
    }

    if (counts.lacking() > 0 || counts.error() > 0) {
      invocation.say(report.summary());
    }
    if (counts.error() > 0) {
      invocation.say(
          "the counts are estimates, up to "
              + Numbers.grouped(counts.error())
              + " too low, and rarer values are left out");
    }
  }

  private static void printText(
      Invocation invocation, Counts counts, CountsReport report, long limit) {
    Out out = invocation.out();
    for (Counts.Count each : counts.values().stream().limit(limit).toList()) {
      byte[] json = each.json().getBytes(UTF_8);
      JsonString.writeShown(out.write(report.figures(each.count(), false)), json, 0, json.length)
          .newline();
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
