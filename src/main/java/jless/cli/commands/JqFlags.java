package jless.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.base.FileNames;
import jless.base.InputException;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.cli.flags.QueryFlags;
import jless.config.Setting;
import jless.jq.JqArgument;
import jless.jq.JqOptions;
import jless.jq.JqOutput;
import org.jspecify.annotations.Nullable;

/** The flags of {@code jless jq} that are jq's, and what they ask for. */
final class JqFlags {
  static final Flag SLURP =
      Flag.of("-s --slurp", "", "Run once, on an array of all the top-level values.");
  static final Flag NULL =
      Flag.of("-n --null-input", "", "Run once, on null; inputs reads the values.");
  static final Flag STATUS =
      Flag.of(
          "-e --exit-status",
          "",
          "Exit with 1 if the last result is false or null, and 4 if there is none.");
  static final Flag SORT = Flag.of("-S --sort-keys", "", "Print every object's keys in order.");
  private static final Flag RAW_INPUT =
      Flag.of("-R --raw-input", "", "Take each line for a string; with -s, all the text.");
  private static final Flag STREAM =
      Flag.of("--stream", "", "Take the input as events: [path, leaf], and [path] at each end.");
  private static final Flag COMPACT =
      Flag.of("-c --compact-output", "", "Print each result on one line.");
  private static final Flag INDENT = Flag.of("--indent", "N", "Indent by 0 to 7 spaces.");
  private static final Flag TAB = Flag.of("--tab", "", "Indent by tabs.");
  private static final Flag RAW =
      Flag.of("-r --raw-output", "", "Print a string without quotes or escapes.");
  private static final Flag JOIN =
      Flag.of("-j --join-output", "", "Like -r, with no line feed after a result.");
  private static final Flag RAW0 =
      Flag.of("--raw-output0", "", "Like -r, with a NUL after a result.");
  private static final Flag ASCII =
      Flag.of("-a --ascii-output", "", "Escape every character beyond ASCII.");
  private static final Flag SEQ =
      Flag.of("--seq", "", "Start each result with the record separator of RFC 7464.");
  private static final Flag COLOR = Flag.of("-C --color-output", "", "The same as --color always.");
  private static final Flag MONOCHROME =
      Flag.of("-M --monochrome-output", "", "The same as --color never.");
  private static final Flag UNBUFFERED =
      Flag.of("--unbuffered", "", "Flush after each result, and not only when the input pauses.");
  private static final Flag FROM_FILE =
      Flag.of("-f --from-file", "", "Take PROGRAM for the name of a file that holds it.");
  private static final Flag SLURP_FILE =
      Flag.of("--slurpfile", "NAME FILE", "Define $NAME as an array of the file's values.");
  private static final Flag RAW_FILE =
      Flag.of("--rawfile", "NAME FILE", "Define $NAME as the file's text.");
  private static final Flag ARGS =
      Flag.of("--args", "", "Take the further operands for strings in $ARGS.positional.");
  private static final Flag JSON_ARGS = Flag.of("--jsonargs", "", "The same for JSON values.");

  static final List<Flag> ALL =
      List.of(
          NULL,
          SLURP,
          RAW_INPUT,
          STREAM,
          COMPACT,
          INDENT,
          TAB,
          RAW,
          JOIN,
          RAW0,
          ASCII,
          SORT,
          SEQ,
          COLOR,
          MONOCHROME,
          UNBUFFERED,
          STATUS,
          FROM_FILE,
          SLURP_FILE,
          RAW_FILE,
          ARGS,
          JSON_ARGS);

  private final Invocation invocation;
  private final Arguments arguments;
  private final List<String> files = new ArrayList<>();
  private final List<JqArgument> values;

  /** Sorts the operands, and reads the files that variables name. */
  JqFlags(Invocation invocation) {
    this.invocation = invocation;
    this.arguments = invocation.arguments;
    this.values = QueryFlags.jqVariables(arguments);
    arguments.refuseBoth(RAW_INPUT, STREAM);
    arguments.refuseBoth(COLOR, MONOCHROME);
    for (Flag other : List.of(COMPACT, INDENT, TAB, RAW, JOIN, RAW0, ASCII, SEQ)) {
      arguments.refuseBoth(ResultOutput.OUTPUT, other);
    }
    if (arguments.has(COLOR) || arguments.has(MONOCHROME)) {
      invocation.config.settings().set(Setting.COLOR, arguments.has(COLOR) ? "always" : "never");
    }
    for (int index = 1; index < arguments.operands().size(); index++) {
      addOperand(index);
    }
    for (Arguments.Given given : arguments.given()) {
      if (given.flag().is(SLURP_FILE) || given.flag().is(RAW_FILE)) {
        values.add(
            new JqArgument(
                given.value(),
                given.flag().is(RAW_FILE) ? JqArgument.Form.STRING : JqArgument.Form.JSON_SEQUENCE,
                read(given.second())));
      }
    }
  }

  /** jq's other flags, each with what to say of it. */
  static Map<String, String> leftOut() {
    Map<String, String> reasons = new HashMap<>();
    for (String name : List.of("-L", "--library-path")) {
      reasons.put(name, "is for jq's modules, which are not supported");
    }
    for (String name :
        List.of(
            "-b",
            "--binary",
            "--build-configuration",
            "--debug-dump-disasm",
            "--debug-trace",
            "--run-tests",
            "--stream-errors",
            "-V",
            "--version")) {
      reasons.put(name, "is a flag of jq's that jless jq does not have");
    }
    return reasons;
  }

  /** An operand is a file, unless --args or --jsonargs comes before it. */
  private void addOperand(int index) {
    JqArgument.Form form = null;
    for (Arguments.Given given : arguments.given()) {
      if (given.operandsBefore() <= index
          && (given.flag().is(ARGS) || given.flag().is(JSON_ARGS))) {
        form = given.flag().is(ARGS) ? JqArgument.Form.STRING : JqArgument.Form.JSON;
      }
    }
    String operand = arguments.operands().get(index);
    if (form == null) {
      files.add(operand);
    } else {
      values.add(new JqArgument(null, form, operand));
    }
  }

  private String read(String file) {
    try {
      return new String(
          Files.readAllBytes(FileNames.resolve(invocation.host.directory(), file)), UTF_8);
    } catch (IOException e) {
      throw new InputException(file + ": " + InputException.describe(e));
    }
  }

  String program() {
    if (arguments.operands().isEmpty()) {
      if (arguments.has(FROM_FILE)) {
        throw new UserException("--from-file needs the name of a file");
      }
      return ".";
    }
    return arguments.has(FROM_FILE)
        ? read(arguments.operands().getFirst())
        : arguments.operands().getFirst();
  }

  List<String> files() {
    return files;
  }

  JqOptions options() {
    return JqOptions.of(invocation.host.environment(), values);
  }

  JqFeed.Form form() {
    if (arguments.has(RAW_INPUT)) {
      return arguments.has(SLURP) ? JqFeed.Form.TEXT : JqFeed.Form.LINES;
    }
    return arguments.has(STREAM) ? JqFeed.Form.EVENTS : JqFeed.Form.VALUES;
  }

  JqOutput output(boolean asLines) {
    JqOutput.Json json =
        new JqOutput.Json(
            asLines ? null : indentation(),
            invocation.theme(),
            arguments.has(SORT),
            arguments.has(ASCII));
    String after = arguments.has(JOIN) ? "" : "\n";
    return new JqOutput(
        invocation.out(),
        json,
        arguments.has(RAW) || arguments.has(JOIN) || arguments.has(RAW0),
        arguments.has(SEQ) ? "\u001E" : "",
        arguments.has(RAW0) ? "\0" : after,
        arguments.has(UNBUFFERED) || invocation.host.isTerminal().test(Host.OUT));
  }

  /** As in jq, the last of the flags that set it counts. */
  private @Nullable String indentation() {
    String level = "  ";
    for (Arguments.Given given : arguments.given()) {
      if (given.flag().is(COMPACT)) {
        level = null;
      } else if (given.flag().is(TAB)) {
        level = "\t";
      } else if (given.flag().is(INDENT)) {
        if (!given.value().matches("[0-7]")) {
          throw new UserException("--indent takes 0 to 7");
        }
        level = " ".repeat(Integer.parseInt(given.value()));
      }
    }
    return level;
  }
}
