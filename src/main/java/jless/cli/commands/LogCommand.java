package jless.cli.commands;

import java.util.Iterator;
import java.util.List;
import jless.base.InputException;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.config.Setting;
import jless.config.Settings;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.ValueStream;
import jless.log.LogOptions;
import jless.log.Recognition;
import jless.log.RecordFilter;
import jless.log.RecordFunctions;
import jless.log.RecordReshaper;
import jless.log.stream.Criteria;
import jless.log.stream.LineCounts;
import jless.log.stream.LineSieve;
import jless.log.stream.LogPass;
import jless.log.stream.PrintPass;
import jless.log.stream.TimelinePass;
import jless.scan.scalar.Dialect;
import jless.search.pattern.Regex;
import jless.source.Input;

/** {@code jless log}. */
public final class LogCommand extends Subcommand {

  private static final Flag JQ =
      Flag.of(
          "--jq",
          "PROGRAM",
          "Show what this jq program makes of each record; it has $level, $time and $message.");
  private static final Flag GREP =
      Flag.of("-G --grep", "PATTERN", "Show only the lines that match this regular expression.");
  private static final Flag INVERT =
      Flag.of("-v --invert-match", "", "Show the lines that --grep does not match.");
  private static final Flag CASE =
      Flag.of("-s --case-sensitive", "", "Let --grep tell capitals from small letters.");
  private static final Flag AFTER =
      Flag.of("-A --after-context", "N", "Also show N lines after each chosen one.");
  private static final Flag BEFORE =
      Flag.of("-B --before-context", "N", "Also show N lines before each chosen one.");
  private static final Flag CONTEXT = Flag.of("-C --context", "N", "Both -A and -B.");
  private static final Flag JSON_ONLY =
      Flag.of("-j --json-only", "", "Hide the text lines; in the json layout, prefixes too.");
  private static final Flag TAKE = Flag.of("--take", "N", "Stop after N chosen lines.");
  private static final Flag SUMMARY =
      Flag.of("--summary", "", "Count records, text lines and filtered lines on stderr.");

  private static final Flag TIMELINE =
      Flag.of("--timeline", "", "Print the chosen records over time as bars, coloured by level.");

  private static final int USUAL_WIDTH = 80;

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
            JQ,
            GREP,
            INVERT,
            CASE,
            AFTER,
            BEFORE,
            CONTEXT,
            JSON_ONLY,
            TAKE,
            SUMMARY,
            TIMELINE,
            LogInputs.MERGE,
            Inputs.FOLLOW),
        Inputs.flags());
  }

  @Override
  public int failureCode() {
    return Exit.BAD_INPUT;
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    for (Flag flag : List.of(Inputs.FOLLOW, AFTER, BEFORE, CONTEXT, TAKE)) {
      arguments.refuseBoth(TIMELINE, flag);
    }
    Criteria criteria = criteria(invocation);
    invocation.config.checkTemplate();
    if (arguments.command().isEmpty()) {
      return read(invocation, Inputs.of(invocation, arguments.operands()), criteria);
    }
    if (arguments.operands().size() > arguments.command().size()) {
      throw new UserException("give files or a command, not both");
    }
    return new ChildProcess(invocation)
        .run(
            output ->
                read(invocation, List.of(LogInputs.asFlagsSay(invocation, output)), criteria));
  }

  private static Criteria criteria(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    Settings settings = invocation.config.settings();
    Recognition recognition = invocation.config.recognition();
    String where = settings.text(Setting.WHERE);
    if (!where.isEmpty()) {
      var _ = RecordFunctions.parse(where, recognition); // A wrong one is refused before any work.
    }
    String program = arguments.value(JQ);
    RecordReshaper.Source jq =
        program == null
            ? null
            : new RecordReshaper.Source(program, invocation.config.environment());
    if (jq != null) {
      var _ =
          new RecordReshaper(jq, invocation.config.logOptions(invocation.theme(), false, false));
    }
    String grep = arguments.value(GREP);
    int context = arguments.count(CONTEXT, 0);
    return new Criteria(
        invocation.config.leastLevel(),
        where,
        jq,
        RecordFilter.windowOf(settings.timeRange(), recognition),
        grep == null ? null : Regex.of(grep, arguments.has(CASE) ? "" : "i"),
        arguments.has(INVERT),
        arguments.has(JSON_ONLY),
        arguments.count(BEFORE, context),
        arguments.count(AFTER, context),
        arguments.size(TAKE, Long.MAX_VALUE),
        settings.number(Setting.MAX_LINES));
  }

  private static LogPass pass(Invocation invocation, Criteria criteria, Dialect dialect) {
    Settings settings = invocation.config.settings();
    LogOptions options =
        invocation.config.logOptions(invocation.theme(), dialect == Dialect.STRICT, false);
    // Always guarded: a log that is piped on, to less -R or tee, still ends on a terminal.
    Out out = invocation.out(true);
    if (invocation.arguments.has(TIMELINE)) {
      String columns = invocation.config.variable("COLUMNS");
      int width =
          columns.matches("[4-9][0-9]|[1-9][0-9]{2}") ? Integer.parseInt(columns) : USUAL_WIDTH;
      return new TimelinePass(options, criteria, width, out, invocation::say);
    }
    int usualGap = options.looks().form() == LogOptions.Form.BLOCK ? 1 : 0;
    int lineGap = settings.isSet(Setting.LINE_GAP) ? settings.number(Setting.LINE_GAP) : usualGap;
    return new PrintPass(options, criteria, lineGap, out, invocation::say);
  }

  private static int read(Invocation invocation, List<Input> inputs, Criteria criteria) {
    Dialect dialect = Inputs.dialect(invocation.arguments, Dialect.LOG);
    Iterator<Input> rest = LogInputs.asLogs(invocation, inputs).iterator();
    LogPass pass = pass(invocation, criteria, dialect);
    int code = Exit.OK;
    for (boolean wanted = true; wanted && rest.hasNext(); ) {
      Input input = rest.next();
      try (OpenInput open = new OpenInput(invocation, input, true);
          LineSieve sieve =
              dialect == Dialect.STRICT || criteria.jq() != null
                  ? null
                  : pass.sieve(open.store())) {
        open.onPause(pass::paused);
        ValueStream values = sieve == null ? open.values(dialect) : sieve.values(dialect, open);
        wanted = pass.read(values);
        String problem =
            dialect == Dialect.STRICT && values.failure() == null
                ? values.firstFault()
                : values.failure();
        problem = problem != null ? problem : values.refusal();
        if (wanted && problem != null) {
          throw new InputException(problem);
        }
      } catch (InputException e) {
        invocation.say(input.name() + ": " + e.getMessage());
        code = Exit.BAD_INPUT;
      }
    }
    pass.finish();
    if (invocation.arguments.has(SUMMARY)) {
      LineCounts counts = pass.counts();
      String records = Numbers.counted(counts.records(), "record");
      String text = Numbers.counted(counts.textLines(), "text line");
      invocation.say(
          records + ", " + text + ", " + Numbers.grouped(counts.filtered()) + " filtered out");
    }
    return code == Exit.OK && pass.hasFailures() ? Exit.PROGRAM_FAILED : code;
  }
}
