package jless.cli.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import jless.base.InputException;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.cli.flags.QueryFlags;
import jless.config.Config;
import jless.config.Setting;
import jless.config.Settings;
import jless.config.Statement;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.output.OutputFormat;
import jless.query.Query;
import jless.records.Field;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.LineRewriting;
import jless.terminal.Terminal;
import jless.tui.Launch;
import jless.tui.Outcome;
import jless.tui.StartingQuery;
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
          "auto|" + OutputFormat.CHOICES,
          "Print the records in this format, even to a terminal.");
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
        List.of(Flag.VARIABLE));
  }

  /** Whether the viewer has a flag only for log mode, so that its help leaves it to log's. */
  public static boolean isForLogMode(Flag flag) {
    Setting setting = flag.setting();
    if (setting == null || setting.scope() != Setting.Scope.LOG) {
      return flag.longName().equals(Flag.VARIABLE.longName());
    }
    return !QueryFlags.sets(setting);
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
    String path = arguments.value(PATH);
    if (path != null) {
      var _ = Field.parse(path); // A wrong one is refused before the screen is taken.
    }
    Launch.Pick pick =
        Launch.Pick.valueOf(arguments.value(PICK, "nothing").toUpperCase(Locale.ROOT));
    boolean prints = ResultOutput.formatOf(arguments) != null;
    if (prints) {
      arguments.refuseBoth(PICK, OUTPUT);
    }
    boolean wantsScreen =
        pick != Launch.Pick.NOTHING || (!prints && invocation.host.isTerminal().test(Host.OUT));
    Terminal terminal = wantsScreen ? invocation.host.terminal().get() : null;
    Settings settings = invocation.config.settings();
    boolean runs =
        ViewedProgram.isAskedFor(invocation, isLogMode(settings))
            && (terminal != null || isLogMode(settings));
    chooseMode(arguments, settings, runs, terminal != null);
    if (terminal != null) {
      return browse(invocation, terminal, runs, pick);
    }
    invocation.reportProblems();
    if (pick != Launch.Pick.NOTHING) {
      throw new InputException("--pick needs a terminal");
    }
    if (arguments.has(WATCH)) {
      invocation.say("--watch needs the viewer, so the file is printed once");
    }
    return new Printing(invocation).run(path, isLogMode(settings), runs);
  }

  /** Unless a flag names the mode, a sort or columns ask for a table, and a merge for a log. */
  private static void chooseMode(
      Arguments arguments, Settings settings, boolean runs, boolean onScreen) {
    if (arguments.has(Flag.of(Setting.MODE))) {
      return;
    }
    if (onScreen && (arguments.has(QueryFlags.SORT) || arguments.has(QueryFlags.COLUMNS))) {
      settings.set(Setting.MODE, "table");
    } else if (runs || arguments.has(QueryFlags.MERGE)) {
      settings.set(Setting.MODE, "log");
    }
  }

  private static boolean isLogMode(Settings settings) {
    return settings.text(Setting.MODE).equals("log");
  }

  private int browse(Invocation invocation, Terminal terminal, boolean runs, Launch.Pick pick) {
    Arguments arguments = invocation.arguments;
    invocation.warnAboutProject(this);
    invocation.config.checkTemplate();
    Query query = QueryFlags.parse(arguments, invocation.config, true);
    try (ViewedProgram program = runs ? new ViewedProgram(invocation) : null) {
      List<Input> inputs =
          program != null ? List.of(program.input()) : Inputs.of(invocation, arguments.operands());
      if (isLogMode(invocation.config.settings())) {
        inputs = new ArrayList<>(inputs);
        inputs.replaceAll(input -> input.rewritten(LineRewriting.JOIN_SPLIT_LINES));
        query =
            query.withMerge(query.merge() || (arguments.has(Inputs.FOLLOW) && inputs.size() > 1));
      }
      Launch launch =
          new Launch(
              query.merge() ? List.of(Input.merged(inputs)) : inputs,
              Inputs.dialect(arguments, query.merge() ? Dialect.LOG : Dialect.LENIENT),
              StartingQuery.of(
                  query, invocation.config.settings().text(Setting.MODE).equals("table")),
              arguments.value(PATH),
              arguments.has(WATCH),
              pick,
              invocation.problems);
      if (arguments.has(Inputs.FOLLOW) && launch.query().spooled().sort() != null) {
        throw new UserException(
            "--sort can go with --follow only in a table, and without --tail, --jq or --take");
      }
      int code = view(invocation, terminal, launch);
      return program != null && code == Exit.OK ? program.status() : code;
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
