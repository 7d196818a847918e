package jless.cli.commands;

import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.cli.flags.QueryFlags;
import jless.config.Setting;
import jless.output.JsonSink;
import jless.output.OutputFormat;
import jless.output.WholeInputSink;
import jless.output.table.TableSink;
import jless.query.Query;
import jless.query.Sink;
import jless.query.driver.StreamDriver;
import jless.records.Field;
import org.jspecify.annotations.Nullable;

/** What {@code jless FILE} does in a pipe, or with {@code --output}: it prints the records. */
final class Printing {
  private final Invocation invocation;
  private final Arguments arguments;
  private final @Nullable OutputFormat format;

  Printing(Invocation invocation) {
    this.invocation = invocation;
    this.arguments = invocation.arguments;
    this.format = ResultOutput.formatOf(arguments);
  }

  /**
   * Prints, and returns the exit code.
   *
   * @param path the only part to print, if one is given
   * @param runs whether the input is the output of a command
   */
  int run(@Nullable String path, boolean inLogMode, boolean runs) {
    boolean choosesRecords = QueryFlags.parse(arguments, invocation.config, false).choosesRecords();
    Flag look = logLook();
    if (runs || look != null || (format == null && inLogMode && choosesRecords && path == null)) {
      return asLog(path, look, inLogMode, runs);
    }
    if (path != null) {
      int code = GetCommand.get(invocation, Field.parse(path), arguments.operands());
      return code == Exit.PROGRAM_FAILED ? code : Math.min(Exit.BAD_INPUT, code);
    }
    // Flags that choose records make it a view of them, for which the config's secrets count.
    boolean byRecord = choosesRecords || (format != null && format.isTable());
    return print(byRecord ? withConfiguredSecrets() : invocation.query());
  }

  private Query withConfiguredSecrets() {
    return QueryFlags.parse(arguments, invocation.config, false)
        .withRedact(invocation.config.settings().list(Setting.REDACT));
  }

  /** A flag that was given and that only the log renderer can obey; null if there is none. */
  private @Nullable Flag logLook() {
    for (Arguments.Given given : arguments.given()) {
      if (ViewCommand.isForLogMode(given.flag())) {
        return given.flag();
      }
    }
    return null;
  }

  private int asLog(@Nullable String path, @Nullable Flag look, boolean inLogMode, boolean runs) {
    String reason = look != null ? look.longName() : "a command";
    if (path != null || (format != null && format != OutputFormat.JSON)) {
      throw new UserException(
          reason
              + " is for logs, so in a pipe it cannot go with "
              + (path != null ? "--path" : "that --output"));
    }
    if (!runs && !arguments.command().isEmpty()) {
      throw new UserException("in a pipe, name the files without --, as in ./-a.json");
    }
    if (format == OutputFormat.JSON || !inLogMode) {
      invocation.config.settings().set(Setting.LAYOUT, "pretty");
    }
    return new LogCommand().run(invocation);
  }

  private int print(Query query) {
    Sink sink = invocation.sink(format == null ? OutputFormat.JSON : format, query.columns());
    if (arguments.has(Inputs.FOLLOW) && sink instanceof TableSink table && !table.streams()) {
      throw new UserException(
          "a table's header needs the end of the input; with --follow, give --columns and --output csv, tsv or md");
    }
    if (format == OutputFormat.JSON && query.choosesRecords() && sink instanceof JsonSink json) {
      json.skipText();
    }
    boolean whole =
        !query.choosesRecords()
            && (format == null || format == OutputFormat.JSON || format == OutputFormat.YAML);
    if (whole) {
      sink = new WholeInputSink(sink, invocation.out(), format != OutputFormat.JSON);
    }
    StreamDriver.Summary run = invocation.run(query, arguments.operands(), sink);
    if (!run.isSound() || (whole && !run.troubles().isEmpty())) {
      return Exit.BAD_INPUT;
    }
    return run.programFailed() ? Exit.PROGRAM_FAILED : Exit.OK;
  }
}
