package jless.cli.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import jless.base.FileNames;
import jless.base.InputException;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.cli.flags.QueryFlags;
import jless.config.Config;
import jless.config.ConfigFiles;
import jless.config.ProjectFile;
import jless.config.Setting;
import jless.format.Out;
import jless.format.Theme;
import jless.json.QueryException;
import jless.output.Framing;
import jless.output.OutputFormat;
import jless.output.table.TableColumns;
import jless.query.ContextLines;
import jless.query.Query;
import jless.query.Sink;
import jless.query.driver.Console;
import jless.query.driver.StreamDriver;
import jless.records.Field;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** One run of a subcommand: its arguments, the configuration, and its output. */
public final class Invocation implements Console {
  public final Host host;
  public final Arguments arguments;
  final Config config;

  /** What was wrong in the config files. */
  final List<String> problems = new ArrayList<>();

  private final ProgressLine progress;
  private final @Nullable String projectWarning;
  private @Nullable Out out;

  public Invocation(Host host, Arguments arguments, Predicate<String> isCommand) {
    this.host = host;
    this.arguments = arguments;
    this.config = new Config(host.environment(), isCommand);
    this.progress = new ProgressLine(host);
    String chosen = arguments.value(Flag.CONFIG);
    boolean usualFiles = !arguments.has(Flag.NO_CONFIG);
    if (chosen != null) {
      try {
        ConfigFiles.loadChosen(config, FileNames.resolve(host.directory(), chosen), problems::add);
      } catch (IOException e) {
        throw new UserException("--config " + chosen + ": " + InputException.describe(e));
      }
    } else if (usualFiles) {
      ConfigFiles.loadUsers(config, problems::add);
    }
    ProjectFile project =
        usualFiles ? ConfigFiles.loadProjects(config, host.directory(), problems::add) : null;
    arguments.values(Flag.VARIABLE).forEach(config::define);
    Set<Setting> byFlags = new HashSet<>();
    for (Arguments.Given given : arguments.given()) {
      apply(given.flag(), given.value(), byFlags);
    }
    if (project != null) {
      project.finish(byFlags, problems::add);
    }
    this.projectWarning = project == null ? null : project.warning(byFlags);
  }

  /** Adds to the problems how a .jless file changes the records of a log, if one does. */
  public void warnAboutProject(Subcommand command) {
    if (projectWarning != null && command.usesConfiguredFilter()) {
      problems.addFirst(projectWarning);
    }
  }

  private void apply(Flag flag, String value, Set<Setting> byFlags) {
    Setting setting = flag.setting();
    try {
      if (setting != null) {
        byFlags.add(setting);
        String text = setting.isList() ? String.join(",", arguments.values(flag)) : value;
        config.settings().set(setting, setting.isSwitch() ? flag.on() ? "on" : "off" : text);
      }
    } catch (QueryException e) {
      throw e;
    } catch (UserException e) {
      throw new UserException(flag.longName() + ": " + e.getMessage());
    }
  }

  public void reportProblems() {
    problems.forEach(host::say);
  }

  /** Standard output, guarded if it is a terminal or has colours, which are meant for one. */
  public Out out() {
    return out(false);
  }

  /** The first call decides whether the output is always guarded. */
  public Out out(boolean alwaysGuarded) {
    if (out == null) {
      boolean terminal = host.isTerminal().test(Host.OUT);
      boolean colored = config.usesColor(terminal);
      out =
          new Out(
              terminal ? progress.clearing(host.out()) : host.out(),
              alwaysGuarded || terminal || colored,
              colored);
    }
    return out;
  }

  Theme theme() {
    return config.theme(true);
  }

  /**
   * The query of a command whose output is data. A config must not make {@code jless a.json >
   * b.json} lose any, so only the flags count.
   */
  Query query() {
    Query query = QueryFlags.parse(arguments, config, false);
    if (query.redact().isEmpty()
        && config.settings().isSet(Setting.REDACT)
        && !arguments.has(QueryFlags.REDACT)) {
      say("the config's redact is for the screen and for log; here only --redact hides fields");
    }
    return query;
  }

  /** Runs a query over the inputs that some operands name. */
  StreamDriver.Summary run(Query query, List<String> operands, Sink sink) {
    return StreamDriver.run(
        task(query, Inputs.of(this, operands), Dialect.LENIENT, ContextLines.NONE), sink, this);
  }

  /** Several inputs that are followed are merged, as the first of them would never end. */
  StreamDriver.Task task(Query query, List<Input> inputs, Dialect usual, ContextLines context) {
    boolean followed = arguments.has(Inputs.FOLLOW);
    if (followed && query.sort() != null) {
      throw new UserException("--sort needs the end of the input, so it cannot go with --follow");
    }
    return new StreamDriver.Task(
        inputs,
        Inputs.dialect(arguments, usual),
        followed && inputs.size() > 1 ? query.withMerge(true) : query,
        context,
        config.querySettings());
  }

  /** A sink for whole records on standard output, with these columns if it is a table. */
  Sink sink(OutputFormat format, List<Field> columns) {
    return format.sink(
        new OutputFormat.Target(
            out(),
            theme(),
            Framing.DOCUMENTS,
            TableColumns.of(columns),
            config.settings().isOn(Setting.FORMULA_GUARD),
            config.notices()));
  }

  @Override
  public void progress(Store store, long offset) {
    progress.update(store, offset);
  }

  @Override
  public void flush() {
    progress.clear();
    if (out != null) {
      out.flush();
    }
  }

  @Override
  public void tell(String message) {
    host.say(message);
  }
}
