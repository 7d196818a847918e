package jless.tui.commands;

import jless.base.UserException;
import jless.json.JsonPath;
import jless.query.Filter;
import jless.query.Query;
import jless.query.stage.Pipeline;
import jless.tui.pane.QueryHistory;
import org.jspecify.annotations.Nullable;

/**
 * In a diff, the commands that change the query apply it to both inputs, and compare them again.
 */
final class DiffQueryCommands {
  private DiffQueryCommands() {}

  static void adapt(CommandTable table) {
    table.inDiff("records", DiffQueryCommands::records);
    table.inDiff(
        "take", call -> change(call, queryOf(call).withTake(QueryCommands.countToTake(call))));
    table.inDiff(
        "undo", call -> revisit(call, historyOf(call).undo(queryOf(call), call.times()), "undo"));
    table.inDiff(
        "redo", call -> revisit(call, historyOf(call).redo(queryOf(call), call.times()), "redo"));
  }

  private static Query queryOf(Call call) {
    return DiffCommands.diffOf(call).request().query();
  }

  private static QueryHistory historyOf(Call call) {
    return call.pane().producer().diffQueries();
  }

  private static void records(Call call) {
    JsonPath path = call.argument().isEmpty() ? null : JsonPath.parse(call.argument());
    change(call, queryOf(call).withRecords(path));
  }

  static void setFilter(Call call, Filter filter) {
    change(call, queryOf(call).withFilter(filter));
  }

  private static void change(Call call, Query wanted) {
    Query present = queryOf(call);
    if (!wanted.equals(present)) {
      Pipeline.check(wanted, call.session().config().querySettings());
      compareUnder(call, wanted);
      historyOf(call).leave(present);
    }
  }

  private static void revisit(Call call, @Nullable Query query, String verb) {
    if (query == null) {
      throw new UserException("There is nothing to " + verb);
    }
    compareUnder(call, query);
  }

  private static void compareUnder(Call call, Query query) {
    DiffCommands.replace(call, DiffCommands.diffOf(call).request().with(query), true, 1);
  }
}
