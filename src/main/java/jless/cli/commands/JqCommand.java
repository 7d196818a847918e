package jless.cli.commands;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.format.Out;
import jless.jq.JqOutput;
import jless.jq.JqRun;
import jless.json.QueryException;
import jless.json.Value;
import jless.output.OutputFormat;
import jless.query.Query;
import jless.query.driver.Console;
import jless.records.Sources;

/** {@code jless jq}. Its flags and exit codes are jq's. */
public final class JqCommand extends Subcommand {

  private static final int LAST_IS_FALSE = 1;
  private static final int BAD_INPUT = 2;
  private static final int BAD_PROGRAM = 3;
  private static final int NO_RESULT = 4;

  public JqCommand() {
    super("jq", "[PROGRAM] [FILE...]", "Run a jq program on each top-level value.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(JqFlags.ALL, ResultOutput.FLAGS, Inputs.flags());
  }

  @Override
  public Map<String, String> flagsLeftOut() {
    return JqFlags.leftOut();
  }

  @Override
  public boolean runsJq() {
    return true;
  }

  @Override
  public int failureCode() {
    return BAD_INPUT;
  }

  @Override
  public int run(Invocation invocation) {
    JqFlags flags = new JqFlags(invocation);
    Query query = invocation.query();
    OutputFormat format = ResultOutput.formatOf(invocation.arguments);
    if (format == null || format == OutputFormat.JSON || format == OutputFormat.JSONL) {
      return run(invocation, flags, query, flags.output(format == OutputFormat.JSONL), invocation);
    }
    AtomicInteger code = new AtomicInteger();
    boolean sorted = invocation.arguments.has(JqFlags.SORT);
    BiConsumer<Out, Console> program =
        (out, console) ->
            code.set(run(invocation, flags, query, JqOutput.lines(out, sorted, false), console));
    try (ValuePipe results = new ValuePipe(program, invocation)) {
      convert(invocation, results.values().input(), new ResultOutput(invocation, format));
    }
    return code.get();
  }

  private static int run(
      Invocation invocation, JqFlags flags, Query query, JqOutput output, Console console) {
    Arguments arguments = invocation.arguments;
    JqFiles files = new JqFiles(invocation, flags.files(), query, flags.form(), console);
    JqRun run;
    try {
      run = files.newRun(flags.program(), flags.options());
    } catch (QueryException e) {
      console.say(String.valueOf(e.getMessage()));
      invocation.host.print(e.pointer() + "\n");
      return BAD_PROGRAM;
    }
    JqRun.Summary summary;
    try (files) {
      summary = files.feed(run, arguments.has(JqFlags.SLURP), arguments.has(JqFlags.NULL), output);
    }
    if (summary.halted().isPresent()) {
      return summary.halted().getAsInt();
    }
    if (!files.isSound()) {
      return BAD_INPUT;
    }
    return files.hasQueryFailed()
        ? Exit.PROGRAM_FAILED
        : status(summary, arguments.has(JqFlags.STATUS));
  }

  /** Writes the program's results, which it has written as JSON, in another format. */
  private static void convert(Invocation invocation, Value results, ResultOutput output) {
    Sources sources = new Sources(List.of("jq"), false, invocation.config::recognition, null);
    for (Value result = results.release().firstChild(); result != null; result = result.next()) {
      output.add(sources.recordOf(result), result, null);
    }
    output.finish();
    invocation.config.notices().forEach(invocation::say);
  }

  private static int status(JqRun.Summary summary, boolean byLastResult) {
    if (summary.failures() > 0) {
      return Exit.PROGRAM_FAILED;
    }
    return !byLastResult || summary.lastIsTrue()
        ? Exit.OK
        : summary.results() == 0 ? NO_RESULT : LAST_IS_FALSE;
  }
}
