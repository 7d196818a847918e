package jless.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import jless.base.InputException;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.format.Out;
import jless.jq.JqOptions;
import jless.jq.JqOutput;
import jless.jq.JqRun;
import jless.json.Layout;
import jless.json.QueryException;
import jless.json.Value;
import jless.output.OutputFormat;
import jless.query.Query;
import jless.query.driver.Console;
import jless.records.Sources;
import org.jspecify.annotations.Nullable;

/** {@code jless jq}. Its flags and exit codes are jq's. */
public final class JqCommand extends Subcommand {
  private static final Flag COMPACT =
      Flag.of("-c --compact-output", "", "Print each result on one line.");
  private static final Flag RAW =
      Flag.of("-r --raw-output", "", "Print a string without quotes or escapes.");
  private static final Flag JOIN =
      Flag.of("-j --join-output", "", "Like -r, with no line feed after a result.");
  private static final Flag SLURP =
      Flag.of("-s --slurp", "", "Run once, on an array of all the top-level values.");
  private static final Flag NULL =
      Flag.of("-n --null-input", "", "Run once, on null; inputs reads the values.");
  private static final Flag STATUS =
      Flag.of(
          "-e --exit-status",
          "",
          "Exit with 1 if the last result is false or null, and 4 if there is none.");
  private static final Flag SORT =
      Flag.of("-S --sort-keys", "", "Print every object's keys in order.");
  private static final Flag FROM_FILE =
      Flag.of("-f --from-file", "", "Take PROGRAM for the name of a file that holds it.");
  private static final Flag ARG = Flag.of("--arg", "NAME TEXT", "Define $NAME as a string.");
  private static final Flag ARGJSON =
      Flag.of("--argjson", "NAME JSON", "Define $NAME as a JSON value.");

  private static final int LAST_IS_FALSE = 1;
  private static final int BAD_INPUT = 2;
  private static final int BAD_PROGRAM = 3;
  private static final int NO_RESULT = 4;

  public JqCommand() {
    super("jq", "PROGRAM [FILE...]", "Run a jq program on each top-level value.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(
        List.of(
            COMPACT,
            RAW,
            JOIN,
            SLURP,
            NULL,
            STATUS,
            SORT,
            FROM_FILE,
            ARG,
            ARGJSON,
            ResultOutput.OUTPUT),
        Inputs.flags());
  }

  @Override
  public int failureCode() {
    return BAD_INPUT;
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    List<String> operands = arguments.operands();
    if (operands.isEmpty()) {
      throw new UserException("a program is missing");
    }
    String text =
        arguments.has(FROM_FILE) ? read(invocation.host, operands.getFirst()) : operands.getFirst();
    JqOptions options =
        new JqOptions(
            invocation.host.environment(),
            pairs(arguments, ARG),
            pairs(arguments, ARGJSON),
            Long.MAX_VALUE);
    for (Flag other : List.of(COMPACT, RAW, JOIN)) {
      arguments.refuseBoth(ResultOutput.OUTPUT, other);
    }
    Query query = invocation.query();
    OutputFormat format = ResultOutput.formatOf(arguments);
    if (format == null || format == OutputFormat.JSON || format == OutputFormat.JSONL) {
      return run(invocation, text, options, query, output(invocation, format), invocation);
    }
    AtomicInteger code = new AtomicInteger();
    BiConsumer<Out, Console> program =
        (out, console) -> {
          JqOutput lines =
              new JqOutput(out, Layout.MINIFIED, null, false, false, arguments.has(SORT), false);
          code.set(run(invocation, text, options, query, lines, console));
        };
    try (ValuePipe results = new ValuePipe(program, invocation)) {
      convert(invocation, results.values().input(), new ResultOutput(invocation, format));
    }
    return code.get();
  }

  private static int run(
      Invocation invocation,
      String text,
      JqOptions options,
      Query query,
      JqOutput output,
      Console console) {
    Arguments arguments = invocation.arguments;
    List<String> operands = arguments.operands().subList(1, arguments.operands().size());
    JqFiles files = new JqFiles(invocation, operands, query, console);
    JqRun run;
    try {
      run = files.newRun(text, options);
    } catch (QueryException e) {
      console.say(String.valueOf(e.getMessage()));
      invocation.host.print(e.pointer() + "\n");
      return BAD_PROGRAM;
    }
    JqRun.Summary summary;
    try (files) {
      summary = files.feed(run, arguments.has(SLURP), arguments.has(NULL), output);
    }
    if (summary.halted().isPresent()) {
      return summary.halted().getAsInt();
    }
    if (!files.isSound()) {
      return BAD_INPUT;
    }
    return files.hasQueryFailed() ? Exit.PROGRAM_FAILED : status(summary, arguments.has(STATUS));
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

  private static JqOutput output(Invocation invocation, @Nullable OutputFormat format) {
    Arguments arguments = invocation.arguments;
    return new JqOutput(
        invocation.out(),
        arguments.has(COMPACT) || format == OutputFormat.JSONL ? Layout.MINIFIED : Layout.PRETTY,
        invocation.theme(),
        arguments.has(RAW) || arguments.has(JOIN),
        arguments.has(JOIN),
        arguments.has(SORT),
        invocation.host.isTerminal().test(Host.OUT));
  }

  private static int status(JqRun.Summary summary, boolean byLastResult) {
    if (summary.failures() > 0) {
      return Exit.PROGRAM_FAILED;
    }
    return !byLastResult || summary.lastIsTrue()
        ? Exit.OK
        : summary.results() == 0 ? NO_RESULT : LAST_IS_FALSE;
  }

  private static Map<String, String> pairs(Arguments arguments, Flag flag) {
    Map<String, String> pairs = new LinkedHashMap<>();
    List<String> words = arguments.values(flag);
    for (int i = 0; i < words.size(); i += 2) {
      pairs.put(words.get(i), words.get(i + 1));
    }
    return pairs;
  }

  private static String read(Host host, String file) {
    try {
      return new String(Files.readAllBytes(host.directory().resolve(file)), UTF_8);
    } catch (IOException e) {
      throw new InputException(file + ": " + InputException.describe(e));
    }
  }
}
