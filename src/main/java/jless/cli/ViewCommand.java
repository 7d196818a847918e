package jless.cli;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import jless.base.InputException;
import jless.base.UserException;
import jless.config.Config;
import jless.config.Setting;
import jless.config.Settings;
import jless.config.Statement;
import jless.document.Cursor;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.query.JsonPath;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.terminal.Terminal;
import jless.tui.Launch;
import jless.tui.Outcome;
import jless.tui.Viewer;

/** {@code jless FILE}: the viewer, or where there is no screen for it, the input pretty-printed. */
final class ViewCommand implements Subcommand {
  private static final Flag PATH =
      Flag.of("-p --path", "PATH", "Start at this path; in a pipe, print only it.");
  private static final Flag WATCH = Flag.of("--watch", "", "Reload the file whenever it changes.");
  private static final Flag PICK =
      Flag.of(
          "--pick", "[value|path]", "Let Enter print the focused value, or its path, and exit.");
  private static final Flag OUTPUT =
      Flag.of("--output", "auto|json", "With json, print JSON, even from YAML or to a terminal.");
  private static final Flag UNIONIZE =
      Flag.of("-u --unionize", "", "The same as 'jless schema --unionize'.");
  private static final Flag VERSION = Flag.of("-V --version", "", "Show the version.");

  private static final Set<Setting> ONLY_FOR_STREAMS =
      Set.of(
          Setting.LAYOUT,
          Setting.COMPACT,
          Setting.ELIDE,
          Setting.LINE_GAP,
          Setting.MAX_LINES,
          Setting.RELATIVE_TIME);

  @Override
  public String name() {
    return "";
  }

  @Override
  public String operands() {
    return "[FILE...]";
  }

  @Override
  public String summary() {
    return "View JSON, NDJSON or YAML of any size. In a pipe, pretty-print it.";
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
            setting -> setting.scope() == Setting.Scope.LOG && !ONLY_FOR_STREAMS.contains(setting),
            true),
        List.of(Flag.VARIABLE));
  }

  @Override
  public boolean isViewer() {
    return true;
  }

  @Override
  public int failureCode() {
    return Exit.BAD_INPUT;
  }

  static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "development");
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    if (arguments.has(VERSION)) {
      invocation.out().write("jless " + version()).newline();
      return Exit.OK;
    }
    if (arguments.has(UNIONIZE)) {
      if (arguments.has(Inputs.FOLLOW)) {
        throw new UserException("--follow and --unionize rule each other out");
      }
      invocation.reportProblems();
      return Math.min(Exit.BAD_INPUT, new SchemaCommand(SchemaCommand.Name.SCHEMA).run(invocation));
    }
    String written = arguments.value(PATH);
    JsonPath path = written == null ? null : JsonPath.parse(written);
    Launch.Pick pick =
        Launch.Pick.valueOf(arguments.value(PICK, "nothing").toUpperCase(Locale.ROOT));
    boolean asJson = arguments.value(OUTPUT, "auto").equals("json");
    boolean wantsScreen =
        pick != Launch.Pick.NOTHING || (!asJson && invocation.host.isTerminal().test(Host.OUT));
    Terminal terminal = wantsScreen ? invocation.host.terminal().get() : null;
    if (terminal != null) {
      Launch launch =
          new Launch(
              Inputs.of(invocation, arguments.operands()),
              Inputs.dialect(arguments, Dialect.LENIENT),
              path,
              arguments.has(WATCH),
              pick,
              invocation.problems);
      return view(invocation, terminal, launch);
    }
    invocation.reportProblems();
    if (pick != Launch.Pick.NOTHING) {
      throw new InputException("--pick needs a terminal");
    }
    return path != null
        ? Math.min(Exit.BAD_INPUT, new GetCommand().get(invocation, path, arguments.operands()))
        : new PrettyPipe(invocation, asJson).run();
  }

  private static int view(Invocation invocation, Terminal terminal, Launch launch) {
    Config config = invocation.config;
    checkLogSettings(invocation);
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
      viewer = new Viewer(terminal, config, launch);
    } catch (InputException e) {
      throw new InputException(opening.name() + ": " + e.getMessage());
    }
    Outcome outcome = viewer.run();
    invocation.reportProblems();
    return switch (outcome) {
      case Outcome.Quit _ -> launch.pick() == Launch.Pick.NOTHING ? Exit.OK : Exit.NOTHING_PICKED;
      case Outcome.Refused(String message) -> throw new InputException(message);
      case Outcome.Picked(Cursor value, String path) -> {
        Out out = invocation.out();
        if (launch.pick() == Launch.Pick.PATH) {
          out.text(path);
        } else {
          GetCommand.print(value, true, new Printer(out, Layout.PRETTY, invocation.theme()), out);
        }
        out.newline();
        yield Exit.OK;
      }
    };
  }

  /** Refuses a bad template or level now, and not when log mode first comes to use it. */
  private static void checkLogSettings(Invocation invocation) {
    Settings settings = invocation.config.settings();
    if (settings.isSet(Setting.LEVEL)) {
      invocation.config.level(settings.text(Setting.LEVEL));
    }
    invocation.config.checkTemplate();
  }
}
