package jless.cli.commands;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import jless.base.InputException;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.config.Config;
import jless.config.Setting;
import jless.config.Settings;
import jless.config.Statement;
import jless.format.Out;
import jless.json.JsonPath;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.log.RecordFunctions;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.terminal.Terminal;
import jless.tui.Launch;
import jless.tui.Outcome;
import jless.tui.Viewer;
import jless.tui.commands.Commands;

/** {@code jless FILE}: the viewer, or where there is no screen for it, the input pretty-printed. */
public final class ViewCommand extends Subcommand {
  private static final Flag PATH =
      Flag.of("-p --path", "PATH", "Start at this path; in a pipe, print only it.");
  private static final Flag WATCH = Flag.of("--watch", "", "Reload the file whenever it changes.");
  private static final Flag PICK =
      Flag.of(
          "--pick", "[value|path]", "Let Enter print the focused value, or its path, and exit.");
  private static final Flag OUTPUT =
      Flag.of(
          "--output",
          "auto|json|yaml",
          "Print JSON or YAML, whatever the input is, even to a terminal.");
  private static final Flag UNIONIZE =
      Flag.of("-u --unionize", "", "The same as 'jless schema --unionize'.");
  private static final Flag VERSION = Flag.of("-V --version", "", "Show the version.");

  public ViewCommand() {
    super(
        "",
        "[FILE...] [-- COMMAND [ARGUMENT...]]",
        "View JSON, NDJSON or YAML of any size. In a pipe, pretty-print it.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(
        Flag.of(
            setting ->
                setting.scope() != Setting.Scope.LOG
                    && setting != Setting.COLOR
                    && setting != Setting.THEME,
            false),
        List.of(PATH, Inputs.FOLLOW, WATCH, PICK, OUTPUT, UNIONIZE),
        Inputs.flags(),
        List.of(VERSION),
        Flag.of(
            setting -> setting.scope() == Setting.Scope.LOG && !setting.isOnlyForStreams(), true),
        List.of(Flag.VARIABLE, LogInputs.MERGE));
  }

  @Override
  public int failureCode() {
    return Exit.BAD_INPUT;
  }

  public static String version() {
    return Objects.requireNonNullElse(
        ViewCommand.class.getPackage().getImplementationVersion(), "development");
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    if (arguments.has(VERSION)) {
      invocation.out().write("jless " + version()).newline();
      return Exit.OK;
    }
    if (arguments.has(UNIONIZE)) {
      arguments.refuseBoth(Inputs.FOLLOW, UNIONIZE);
      invocation.reportProblems();
      return Math.min(Exit.BAD_INPUT, new SchemaCommand(SchemaCommand.Name.SCHEMA).run(invocation));
    }
    String written = arguments.value(PATH);
    JsonPath path = written == null ? null : JsonPath.parse(written);
    Launch.Pick pick =
        Launch.Pick.valueOf(arguments.value(PICK, "nothing").toUpperCase(Locale.ROOT));
    PrettyPipe.Output output =
        PrettyPipe.Output.valueOf(arguments.value(OUTPUT, "auto").toUpperCase(Locale.ROOT));
    boolean wantsScreen =
        pick != Launch.Pick.NOTHING
            || (output == PrettyPipe.Output.AUTO && invocation.host.isTerminal().test(Host.OUT));
    Terminal terminal = wantsScreen ? invocation.host.terminal().get() : null;
    Settings settings = invocation.config.settings();
    boolean runs =
        ViewedProgram.isAskedFor(invocation, isLogMode(settings))
            && (terminal != null || isLogMode(settings));
    if ((runs || arguments.has(LogInputs.MERGE)) && !isGiven(arguments, Setting.MODE)) {
      settings.set(Setting.MODE, "log");
    }
    if (terminal != null) {
      invocation.warnAboutProject(this);
      checkLogSettings(invocation.config);
      try (ViewedProgram program = runs ? new ViewedProgram(invocation) : null) {
        List<Input> inputs =
            program != null
                ? List.of(program.input())
                : Inputs.of(invocation, arguments.operands());
        boolean asLogs = isLogMode(settings) || arguments.has(LogInputs.MERGE);
        Launch launch =
            new Launch(
                asLogs ? LogInputs.asLogs(invocation, inputs) : inputs,
                Inputs.dialect(arguments, Dialect.LENIENT),
                written,
                arguments.has(WATCH),
                pick,
                invocation.problems);
        int code = view(invocation, terminal, launch);
        return program != null && code == Exit.OK ? program.status() : code;
      }
    }
    invocation.reportProblems();
    if (pick != Launch.Pick.NOTHING) {
      throw new InputException("--pick needs a terminal");
    }
    // Only the flag counts here: a config must not make "jless a.json > b.json" lose data.
    if (arguments.given().stream().anyMatch(given -> given.flag().setting() == Setting.REDACT)) {
      invocation.inputRedaction = invocation.config.redaction();
    } else if (invocation.config.redaction() != null) {
      invocation.say(
          "the config's redact is for the screen and for log; here only --redact hides fields");
    }
    if (runs || choosesRecords(arguments)) {
      if (output == PrettyPipe.Output.YAML) {
        throw new UserException(
            "--output yaml cannot go with a flag that chooses records; pipe them into it instead");
      }
      return printAsLog(invocation, runs, output == PrettyPipe.Output.JSON || !isLogMode(settings));
    }
    if (path != null && output == PrettyPipe.Output.YAML) {
      return new YamlAtPath(invocation, path).run();
    }
    return path != null
        ? Math.min(Exit.BAD_INPUT, new GetCommand().get(invocation, path, arguments.operands()))
        : new PrettyPipe(invocation, output).run();
  }

  private static boolean isLogMode(Settings settings) {
    return settings.text(Setting.MODE).equals("log");
  }

  private static boolean isGiven(Arguments arguments, Setting setting) {
    for (Arguments.Given given : arguments.given()) {
      if (given.flag().setting() == setting) {
        return true;
      }
    }
    return false;
  }

  /** Whether there is a flag that pretty-printing alone would ignore, and so give too much. */
  private static boolean choosesRecords(Arguments arguments) {
    return arguments.has(LogInputs.MERGE)
        || isGiven(arguments, Setting.WHERE)
        || isGiven(arguments, Setting.SINCE)
        || isGiven(arguments, Setting.UNTIL);
  }

  private static int printAsLog(Invocation invocation, boolean runs, boolean asJson) {
    if (invocation.arguments.has(PATH)) {
      throw new UserException("in a pipe, --path cannot go with a flag that chooses records");
    }
    if (!runs && !invocation.arguments.command().isEmpty()) {
      throw new UserException("in a pipe, name the files without --, as in ./-a.json");
    }
    if (asJson) {
      invocation.config.settings().set(Setting.LAYOUT, "pretty");
    }
    return new LogCommand().run(invocation);
  }

  /** Refuses a bad level, predicate or template now, and not when log mode comes to use it. */
  private static void checkLogSettings(Config config) {
    var _ = config.leastLevel();
    config.checkTemplate();
    if (config.settings().isSet(Setting.WHERE)) {
      var _ = RecordFunctions.parse(config.settings().text(Setting.WHERE), config.recognition());
    }
  }

  private static int view(Invocation invocation, Terminal terminal, Launch launch) {
    Config config = invocation.config;

    if (launch.pick() != Launch.Pick.NOTHING) {
      config.execute(Statement.of("map <CR> pick"), true);
    }
    Input opening = launch.inputs().getFirst();
    Viewer viewer;
    try {
      for (Input input : launch.inputs().reversed()) {
        opening = input;
        input.check();
      }
      viewer = new Viewer(terminal, config, launch, Commands::run);
    } catch (InputException e) {
      throw new InputException(opening.name() + ": " + e.getMessage());
    }
    Outcome outcome = viewer.run();
    invocation.reportProblems();
    String failure = terminal.failure();
    if (failure != null) {
      throw new InputException(failure);
    }
    return switch (outcome) {
      case Outcome.Quit _ -> launch.pick() == Launch.Pick.NOTHING ? Exit.OK : Exit.NOTHING_PICKED;
      case Outcome.Refused(String message) -> throw new InputException(message);
      case Outcome.Picked(Value value, String path) -> {
        Out out = invocation.out();
        if (launch.pick() == Launch.Pick.PATH) {
          out.text(path);
        } else {
          new JsonWriter(out, Layout.PRETTY, invocation.theme()).writeRaw(value);
        }
        out.newline();
        yield Exit.OK;
      }
    };
  }
}
