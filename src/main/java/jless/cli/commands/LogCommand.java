package jless.cli.commands;

import java.util.List;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.cli.flags.QueryFlags;
import jless.config.Setting;
import jless.config.Settings;
import jless.format.Numbers;
import jless.format.Out;
import jless.output.log.LogOptions;
import jless.output.log.LogSink;
import jless.output.timeline.Timeline;
import jless.output.timeline.TimelineChart;
import jless.query.ContextLines;
import jless.query.Query;
import jless.query.driver.StreamDriver;
import jless.query.driver.Trouble;
import jless.scan.scalar.Dialect;
import jless.source.Input;

/** {@code jless log}. */
public final class LogCommand extends Subcommand {
  private static final Flag AFTER =
      Flag.of("-A --after-context", "N", "Also show N lines after each chosen one.");
  private static final Flag BEFORE =
      Flag.of("-B --before-context", "N", "Also show N lines before each chosen one.");
  private static final Flag CONTEXT = Flag.of("-C --context", "N", "Both -A and -B.");
  private static final Flag JSON_ONLY =
      Flag.of("-j --json-only", "", "Hide the text lines; in the json layout, prefixes too.");
  private static final Flag SUMMARY =
      Flag.of("--summary", "", "Count records, text lines and filtered lines on stderr.");
  private static final Flag TIMELINE =
      Flag.of("--timeline", "", "Print the chosen records over time as bars, coloured by level.");

  private static final int USUAL_WIDTH = 80;
  private static final int MOST_BARS = 50;

  public LogCommand() {
    super(
        "log",
        "[FILE...] [-- COMMAND [ARGUMENT...]]",
        "Make a JSON log readable, from files, a pipe or a command that it runs.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(
        Flag.of(setting -> setting.scope() == Setting.Scope.LOG, false),
        List.of(
            Flag.VARIABLE,
            QueryFlags.GREP.withLetter("-G"),
            QueryFlags.INVERT.withLetter("-v"),
            QueryFlags.CASE.withLetter("-s"),
            AFTER,
            BEFORE,
            CONTEXT,
            JSON_ONLY,
            SUMMARY,
            TIMELINE,
            Inputs.FOLLOW),
        Inputs.flags());
  }

  @Override
  public boolean usesConfiguredFilter() {
    return true;
  }

  @Override
  public int failureCode() {
    return Exit.BAD_INPUT;
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    for (Flag flag : List.of(Inputs.FOLLOW, AFTER, BEFORE, CONTEXT)) {
      arguments.refuseBoth(TIMELINE, flag);
    }
    for (Flag flag : List.of(AFTER, BEFORE, CONTEXT)) {
      arguments.refuseBoth(flag, QueryFlags.TAIL);
      arguments.refuseBoth(flag, QueryFlags.SORT);
    }
    Query query = QueryFlags.parse(arguments, invocation.config, true);
    invocation.config.checkTemplate();
    if (arguments.command().isEmpty()) {
      return read(invocation, query, Inputs.of(invocation, arguments.operands()));
    }
    if (arguments.operands().size() > arguments.command().size()) {
      throw new UserException("give files or a command, not both");
    }
    return new ChildProcess(invocation).run(output -> read(invocation, query, List.of(output)));
  }

  private static int read(Invocation invocation, Query query, List<Input> inputs) {
    Arguments arguments = invocation.arguments;
    int lines = arguments.count(CONTEXT, 0);
    ContextLines context =
        new ContextLines(arguments.count(BEFORE, lines), arguments.count(AFTER, lines));
    StreamDriver.Task task = invocation.task(query, inputs, Dialect.LOG, context);
    // Always guarded: a log that is piped on, to less -R or tee, still ends on a terminal.
    Out out = invocation.out(true);
    StreamDriver.Summary run;
    long shown;
    if (arguments.has(TIMELINE)) {
      Timeline timeline = new Timeline(MOST_BARS, invocation.config.settings().zone());
      run = StreamDriver.run(task, timeline, invocation);
      writeChart(invocation, timeline, out);
      shown = timeline.records();
    } else {
      LogSink sink = lineSink(invocation, task.dialect(), out);
      run = StreamDriver.run(task, sink, invocation);
      shown = sink.shown();
    }
    if (arguments.has(SUMMARY)) {
      String records = Numbers.counted(run.records(), "record");
      String text = Numbers.counted(run.textLines(), "text line");
      String filtered = Numbers.grouped(Math.max(0, run.records() + run.textLines() - shown));
      invocation.say(records + ", " + text + ", " + filtered + " filtered out");
    }
    if (run.troubles().contains(Trouble.UNREADABLE)) {
      return Exit.BAD_INPUT;
    }
    return run.programFailed() ? Exit.PROGRAM_FAILED : Exit.OK;
  }

  private static LogSink lineSink(Invocation invocation, Dialect dialect, Out out) {
    Settings settings = invocation.config.settings();
    LogOptions options =
        invocation.config.logOptions(invocation.theme(), dialect == Dialect.STRICT, false);
    int usualGap = options.looks().form() == LogOptions.Form.BLOCK ? 1 : 0;
    LogSink.Lines lines =
        new LogSink.Lines(
            settings.isSet(Setting.LINE_GAP) ? settings.number(Setting.LINE_GAP) : usualGap,
            invocation.arguments.has(JSON_ONLY),
            settings.number(Setting.MAX_LINES),
            invocation.arguments.has(SUMMARY));
    return new LogSink(options, lines, out);
  }

  private static void writeChart(Invocation invocation, Timeline timeline, Out out) {
    String columns = invocation.config.variable("COLUMNS");
    int width =
        columns.matches("[4-9][0-9]|[1-9][0-9]{2}") ? Integer.parseInt(columns) : USUAL_WIDTH;
    TimelineChart chart = new TimelineChart(timeline, invocation.theme());
    chart.write(width, out);
    if (chart.remark() != null) {
      invocation.say(chart.remark());
    }
  }
}
