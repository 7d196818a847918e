package jless.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import jless.base.UserException;
import jless.cli.flags.Flag;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.JsonString;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.output.counts.Counts;
import jless.output.counts.CountsReport;
import jless.output.counts.ValueCounter;
import jless.query.driver.StreamDriver;
import jless.records.Field;

/** {@code jless count}. */
public final class CountCommand extends Subcommand {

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
    return Flag.join(List.of(FORMAT, LIMIT), Inputs.flags());
  }

  @Override
  public int run(Invocation invocation) {
    List<String> operands = invocation.arguments.operands();
    if (operands.isEmpty()) {
      throw new UserException("a path is missing");
    }
    Field field = Field.parse(operands.getFirst());
    long limit = invocation.arguments.size(LIMIT, Long.MAX_VALUE);
    ValueCounter counter = new ValueCounter(field);
    StreamDriver.Summary run =
        invocation.run(invocation.query(), operands.subList(1, operands.size()), counter);
    Counts counts = counter.result();
    CountsReport report = new CountsReport(counts, field);
    if (counts.total() == 0) {
      String nearest = counter.nearestName();
      invocation.say(
          "there is nothing at "
              + field
              + " in "
              + Numbers.counted(counts.records(), "record")
              + (nearest == null ? "" : "; the nearest is " + nearest));
    } else if (invocation.arguments.value(FORMAT, "text").equals("jsonl")) {
      printJson(invocation, counts, report, limit);
    } else {
      printText(invocation, counts, report, limit);
    }
    if (counts.records() == 0) {
      return Exit.after(run, Exit.NO_MATCH);
    }
    return Exit.after(run, counts.total() == 0 ? Exit.NOT_FOUND : Exit.OK);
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
      if (counts.error() > 0) {
        json.key("estimate").token("true");
      }
      json.end();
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
