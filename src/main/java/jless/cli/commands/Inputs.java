package jless.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import jless.base.FileNames;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.cli.flags.QueryFlags;
import jless.config.Setting;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.LineRewriting;
import jless.source.Syntax;
import jless.terminal.PipedProgram;

/** From the operands and flags that every reading command shares to its {@link Input}s. */
public final class Inputs {
  static final Flag FOLLOW =
      Flag.of("-f --follow", "", "Keep reading as the file grows, across rotation.");

  private static final Flag JSON = Flag.of("--json", "", "Read JSON, whatever the file is called.");
  private static final Flag YAML = Flag.of("--yaml", "", "Read YAML, whatever the file is called.");
  private static final Flag LOGFMT =
      Flag.of("--logfmt", "", "Read lines of key=value pairs as records.");
  private static final Flag STRICT =
      Flag.of("--strict", "", "Accept only a sequence of RFC 8259 values.");
  private static final Flag ENCODING =
      Flag.of("--encoding", "NAME", "The input's encoding, if it is not detected.");
  private static final Flag DATA =
      Flag.of("-d --data", "TEXT", "Read this text in place of a file.");

  private static final String STANDARD_INPUT = "stdin";

  private Inputs() {}

  /** The flags that every reading command has. */
  public static List<Flag> flags() {
    return Flag.join(
        QueryFlags.ALL,
        QueryFlags.RECOGNITION,
        List.of(JSON, YAML, LOGFMT, STRICT, ENCODING, DATA),
        List.of(
            Flag.of(Setting.THEME),
            Flag.of(Setting.COLOR),
            Flag.CONFIG,
            Flag.NO_CONFIG,
            Flag.HELP));
  }

  static Dialect dialect(Arguments arguments, Dialect usual) {
    return arguments.has(STRICT) ? Dialect.STRICT : usual;
  }

  private static Input.Options options(Arguments arguments) {
    arguments.refuseBoth(JSON, YAML);
    arguments.refuseBoth(LOGFMT, YAML);
    boolean neverYaml = arguments.has(JSON) || arguments.has(LOGFMT);
    Syntax syntax = arguments.has(YAML) ? Syntax.YAML : neverYaml ? Syntax.JSON : Syntax.DETECTED;
    String encoding = arguments.value(ENCODING);
    try {
      return new Input.Options(
          syntax, encoding == null ? null : Charset.forName(encoding), arguments.has(FOLLOW));
    } catch (IllegalArgumentException _) {
      throw new UserException(
          "--encoding: '" + encoding + "' is not an encoding such as latin1, cp1251 or shift_jis");
    }
  }

  /** The inputs that some operands name: files, globs and - for stdin, which is the default. */
  static List<Input> of(Invocation invocation, List<String> operands) {
    Host host = invocation.host;
    Input.Options options = options(invocation.arguments);
    String data = invocation.arguments.value(DATA);
    List<Input> inputs = new ArrayList<>();
    if (data != null) {
      inputs.add(Input.stream("--data", new ByteArrayInputStream(data.getBytes(UTF_8)), options));
    } else if (operands.isEmpty() && host.isTerminal().test(Host.IN)) {
      throw new UserException("name a file, or pipe something in");
    }
    for (String operand : operands.isEmpty() && data == null ? List.of("-") : operands) {
      if (operand.equals("-")) {
        inputs.add(Input.stream(STANDARD_INPUT, host.in(), options));
        continue;
      }
      for (FileGlobs.Match file : FileGlobs.expand(operand, host.directory())) {
        inputs.add(Input.file(file.name(), file.path(), options));
      }
    }
    inputs.replaceAll(input -> asFlagsSay(invocation.arguments, input));
    return inputs;
  }

  /** The output of a program, read as the flags say. */
  static Input ofProgram(Invocation invocation, PipedProgram program) {
    Arguments arguments = invocation.arguments;
    return asFlagsSay(
        arguments,
        Input.stream(arguments.command().getFirst(), program.output(), options(arguments)));
  }

  private static Input asFlagsSay(Arguments arguments, Input input) {
    return arguments.has(LOGFMT) ? input.rewritten(LineRewriting.LOGFMT) : input;
  }

  /** Whether an operand names something to read. */
  static boolean exists(Host host, String operand) {
    try {
      return operand.equals("-")
          || Files.exists(FileGlobs.expand(operand, host.directory()).getFirst().path());
    } catch (InvalidPathException _) {
      return false;
    }
  }

  /**
   * Whether the first of some operands is a path, where there need not be one. A word that looks
   * like a file's name is taken for one, so that a mistyped name gets the error that it should.
   *
   * @param loneWordIsPath how to take a plain word that is the only operand and names no file
   */
  static boolean startWithPath(Host host, List<String> operands, boolean loneWordIsPath) {
    String first = operands.getFirst();
    if (first.equals(".")) {
      return true;
    }
    if (exists(host, first) && !Files.isDirectory(FileNames.resolve(host.directory(), first))) {
      return false;
    }
    if (first.matches("(\\.(?!\\.?/)|[\\[$]|input[.\\[]).*")) {
      return true;
    }
    return !first.matches(".*\\.(jsonl?|ndjson|ya?ml|har|gz|zst|xz|bz2|zip)")
        && (loneWordIsPath || operands.size() > 1);
  }
}
