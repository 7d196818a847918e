package jless.cli.commands;

import java.util.Collections;
import java.util.List;
import jless.base.InputException;
import jless.base.UserException;
import jless.cli.flags.Arguments;
import jless.cli.flags.Flag;
import jless.cli.flags.QueryFlags;
import jless.diff.Comparison;
import jless.diff.DiffRequest;
import jless.diff.IgnoredFields;
import jless.output.diff.ChangeLines;
import jless.output.diff.ChangeRows;
import jless.output.diff.DiffRun;
import jless.output.diff.PatchWriter;
import jless.query.Query;
import jless.records.Field;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.terminal.Terminal;
import jless.tui.Launch;
import jless.tui.Outcome;
import jless.tui.Viewer;
import jless.tui.commands.Commands;

/** {@code jless diff}. */
public final class DiffCommand extends Subcommand {
  private static final Flag KEY =
      Flag.of("--key", "FIELDS", "Pair the elements of lists by these fields.");
  private static final Flag IGNORE =
      Flag.of("--ignore", "FIELDS", "Leave these fields out, at any depth.");
  private static final Flag IGNORE_ORDER =
      Flag.of("--ignore-order", "", "Do not count a change in the order of a list.");
  private static final Flag FORMAT =
      Flag.of(
          "--format", "text|jsonl|patch", "Print the changes in this form, even to a terminal.");

  public DiffCommand() {
    super("diff", "OLD NEW", "Show what has changed between two inputs.");
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(
        List.of(KEY, IGNORE, IGNORE_ORDER, FORMAT), ResultOutput.FLAGS, Inputs.flags());
  }

  @Override
  public int failureCode() {
    return Exit.TROUBLE;
  }

  @Override
  public int brokenPipeCode() {
    return Exit.DIFFERENT;
  }

  @Override
  public boolean mayUseScreen() {
    return true;
  }

  @Override
  public int run(Invocation invocation) {
    Arguments arguments = invocation.arguments;
    arguments.refuseBoth(FORMAT, ResultOutput.OUTPUT);
    boolean prints =
        arguments.has(FORMAT)
            || arguments.has(ResultOutput.OUTPUT)
            || !invocation.host.isTerminal().test(Host.OUT);
    Terminal terminal = prints ? null : invocation.host.terminal().get();
    if (terminal != null) {
      // The config's filter is for logs. The viewer adds its secrets.
      Query query = QueryFlags.parse(arguments, invocation.config, false);
      return browse(invocation, terminal, requestOf(invocation, query));
    }
    DiffRequest request = requestOf(invocation, invocation.query());
    try (Comparison comparison =
        new Comparison(request, invocation.config.querySettings(), false)) {
      return print(invocation, comparison, request) > 0 ? Exit.DIFFERENT : Exit.OK;
    } finally {
      invocation.config.notices().forEach(invocation::say);
    }
  }

  private static DiffRequest requestOf(Invocation invocation, Query query) {
    Arguments arguments = invocation.arguments;
    if (query.merge()) {
      throw new UserException("--merge has no meaning here, as each side is one input");
    }
    if (Collections.frequency(arguments.operands(), "-") > 1) {
      throw new UserException("only one side can be stdin");
    }
    List<Input> inputs =
        arguments.operands().isEmpty() ? List.of() : Inputs.of(invocation, arguments.operands());
    if (inputs.size() != 2) {
      throw new UserException("expected two inputs, the old and the new; - is stdin");
    }
    List<String> ignored = QueryFlags.fields(arguments, IGNORE);
    var _ = IgnoredFields.of(ignored); // A wrong one is refused before the screen is taken.
    return new DiffRequest(
        inputs.getFirst(),
        inputs.getLast(),
        Inputs.dialect(arguments, Dialect.LENIENT),
        query,
        QueryFlags.fields(arguments, KEY).stream().map(Field::single).toList(),
        ignored,
        arguments.has(IGNORE_ORDER));
  }

  /** Returns how many changes there are. */
  private static long print(Invocation invocation, Comparison comparison, DiffRequest request) {
    RowOutput rows = RowOutput.of(invocation, ChangeRows.KEYS);
    if (rows != null) {
      long changes = comparison.run(new ChangeRows(rows::write, invocation::flush));
      rows.finish();
      return changes;
    }
    if (invocation.arguments.value(FORMAT, "text").equals("text")) {
      return comparison.run(new ChangeLines(invocation.out(), invocation.theme()));
    }
    if (request.query().choosesRecords()) {
      invocation.say("the patch is for an array of the chosen records");
    }
    if (request.ignoresOrder() || !request.ignored().isEmpty()) {
      invocation.say("the patch leaves what is ignored as it is");
    }
    if (!request.query().redact().isEmpty()) {
      invocation.say("the patch has no secrets, so it does not restore them");
    }
    return comparison.run(new PatchWriter(invocation.out()));
  }

  private static int browse(Invocation invocation, Terminal terminal, DiffRequest request) {
    Viewer viewer = new Viewer(terminal, invocation.config, Launch.of(request), Commands::run);
    Outcome outcome = viewer.run();
    String failure =
        outcome instanceof Outcome.Refused(String message) ? message : terminal.failure();
    if (failure != null) {
      throw new InputException(failure);
    }
    DiffRun diff = viewer.diff();
    RuntimeException trouble = diff.store().failure();
    if (trouble != null) {
      throw trouble;
    }
    if (diff.marks().changes() > 0) {
      return Exit.DIFFERENT;
    }
    return diff.isDone() ? Exit.OK : Exit.TROUBLE;
  }
}
