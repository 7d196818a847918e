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
import jless.json.ValueStream;
import jless.log.LogOptions;
import jless.log.LogPrinter;
import jless.query.Condition;
import jless.scan.scalar.Dialect;
import jless.search.pattern.Regex;
import jless.source.Input;

/** {@code jless log}. */
public final class LogCommand extends Subcommand {
  private static final Flag WHERE =
      Flag.of("--where", "PREDICATE", "Show only the records for which this holds.");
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
            WHERE,
            GREP,
            INVERT,
            CASE,
            AFTER,
            BEFORE,
            CONTEXT,
            JSON_ONLY,
            TAKE,
            SUMMARY,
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
    Dialect dialect = Inputs.dialect(arguments, Dialect.LOG);
    LogPrinter printer = printer(invocation, dialect);
    int code;
    if (arguments.command().isEmpty()) {
      code = print(invocation, Inputs.of(invocation, arguments.operands()), dialect, printer);
    } else if (arguments.operands().size() > arguments.command().size()) {
      throw new UserException("give files or a command, not both");
    } else {
      code =
          new ChildProcess(invocation)
              .run(output -> print(invocation, List.of(output), dialect, printer));
    }
    for (String notice; (notice = invocation.config.logNotices().take()) != null; ) {
      invocation.say(notice);
    }
    if (arguments.has(SUMMARY)) {
      LogPrinter.Counts counts = printer.counts();
      String records = Numbers.counted(counts.records(), "record");
      String text = Numbers.counted(counts.textLines(), "text line");
      invocation.say(
          records + ", " + text + ", " + Numbers.grouped(counts.filtered()) + " filtered out");
    }
    return code;
  }

  private static LogPrinter printer(Invocation invocation, Dialect dialect) {
    Arguments arguments = invocation.arguments;
    Settings settings = invocation.config.settings();
    String where = arguments.value(WHERE);
    String grep = arguments.value(GREP);
    int context = arguments.count(CONTEXT, 0);
    LogPrinter.Criteria criteria =
        new LogPrinter.Criteria(
            invocation.config.leastLevel(),
            where == null ? null : Condition.parse(where),
            grep == null ? null : Regex.of(grep, arguments.has(CASE) ? "" : "i").matcher(),
            arguments.has(INVERT),
            arguments.has(JSON_ONLY),
            arguments.count(BEFORE, context),
            arguments.count(AFTER, context),
            arguments.size(TAKE, Long.MAX_VALUE),
            settings.number(Setting.MAX_LINES));
    LogOptions options =
        invocation.config.logOptions(invocation.theme(), dialect == Dialect.STRICT, false);
    int usualGap = options.looks().form() == LogOptions.Form.BLOCK ? 1 : 0;
    int lineGap = settings.isSet(Setting.LINE_GAP) ? settings.number(Setting.LINE_GAP) : usualGap;
    // Always guarded: a log that is piped on, to less -R or tee, still ends on a terminal.
    return new LogPrinter(options, criteria, lineGap, invocation.out(true));
  }

  private static int print(
      Invocation invocation, List<Input> inputs, Dialect dialect, LogPrinter printer) {
    if (inputs.size() > 1 && inputs.getFirst().isFollowed()) {
      throw new UserException("--follow takes one file; for several, pipe in tail -qF");
    }
    int code = Exit.OK;
    boolean wanted = true;
    for (Iterator<Input> rest = inputs.iterator(); wanted && rest.hasNext(); ) {
      Input input = rest.next();
      try (OpenInput open = new OpenInput(invocation, input, true)) {
        ValueStream values = open.values(dialect);
        wanted = printer.print(values.input());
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
    return code;
  }
}
