package jless.tui.commands;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import jless.base.UserException;
import jless.config.Setting;
import jless.document.Document;
import jless.format.Out;
import jless.format.Role;
import jless.output.sink.WritingSink;
import jless.output.table.Columns;
import jless.output.table.FormulaGuard;
import jless.output.table.TableFormat;
import jless.output.table.TableSink;
import jless.query.Query;
import jless.query.Sort;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.tui.TableSorter;
import jless.tui.pane.RecordPass;
import jless.view.Folding;
import jless.view.Mode;
import jless.view.Motions;
import jless.view.Table;
import jless.view.TableMotions;
import jless.view.TableVisits;
import jless.view.View;

/** The commands of table mode, and what the tree's keys do there. */
final class TableCommands {
  private TableCommands() {}

  static void addTo(CommandTable table) {
    table.headingForOneInput("Tables");
    table.add("toggle-table", "Show the records as a table, or go back", TableCommands::toggle);
    table.add(
        "columns [A,B.C]",
        "Show these columns, or the usual ones; c asks for them in a table",
        TableCommands::columns);
    table.onFocus("hide-column", "Hide the column", TableCommands::hide);
    table.onFocus(
        "pin-column",
        "Keep the column in sight on the left, or stop; Space in a table",
        TableCommands::pin);
    table.onFocus(
        "sort-column", "Sort by the column; again, the other way", TableCommands::sortByColumn);
    table.add(
        "sort [[-]COLUMN]",
        "Sort by a column, with - the greatest first; or not at all",
        TableCommands::sort);
    table.onFocus("copy-column", "Copy the column, a line for each record", TableCommands::copy);

    table.inTable("enter", TableCommands::enter);
    table.inTable("toggle-fold", TableCommands::pin);
    table.inTable("collapse-siblings", TableCommands::askForColumns);
    table.inTable("go-to-top", call -> toRecord(call, Motions::first));
    table.inTable("go-to-bottom", call -> toRecord(call, Motions::last));
    table.moveInTable("move-down next-sibling", TableMotions::down);
    table.moveInTable("move-up previous-sibling", (view, n) -> TableMotions.down(view, -n));
    table.moveInTable("move-right next-depth-change scroll-right", TableMotions::right);
    table.moveInTable(
        "move-left previous-depth-change scroll-left", (view, n) -> TableMotions.right(view, -n));
    table.moveInTable(
        "first-sibling move-to-parent", (view, _) -> TableMotions.right(view, -Integer.MAX_VALUE));
    table.moveInTable("last-sibling", (view, _) -> TableMotions.right(view, Integer.MAX_VALUE));
    table.moveInTable("scroll-down", TableMotions::scroll);
    table.moveInTable("scroll-up", (view, n) -> TableMotions.scroll(view, -n));
    table.moveInTable("page-down", (view, n) -> TableMotions.page(view, (double) n));
    table.moveInTable("page-up", (view, n) -> TableMotions.page(view, (double) -n));
    table.moveInTable("half-page-down", (view, n) -> TableMotions.page(view, n / 2.0));
    table.moveInTable("half-page-up", (view, n) -> TableMotions.page(view, -n / 2.0));
    table.moveInTable("focus-top", (view, _) -> TableMotions.place(view, 0));
    table.moveInTable("focus-center", (view, _) -> TableMotions.place(view, 0.5));
    table.moveInTable("focus-bottom", (view, _) -> TableMotions.place(view, 1));
  }

  private static void toggle(Call call) {
    var _ = call.pane().hasFocus();
    var _ = call.pane().query().records();
    call.move(
        call.view().mode().isTree()
            ? view -> Folding.setMode(view, Mode.TABLE)
            : TableVisits::leave);
  }

  private static void enter(Call call) {
    LongConsumer drillDown = call.pane().producer().drillDown();
    if (drillDown == null) {
      call.move(TableVisits::openCell);
      return;
    }
    Document document = call.document();
    drillDown.accept(document.indexInParent(document.ancestor(call.view().focus(), 0)));
  }

  /** Runs a command that needs a table, opening one first if need be. */
  private static void withTable(Call call, Consumer<Table> action) {
    var _ = call.pane().hasFocus();
    var _ = call.pane().query().records();
    call.session()
        .move(
            view -> Folding.setMode(view, Mode.TABLE),
            () -> action.accept(requireNonNull(call.view().table())));
  }

  private static Table shownTable(Call call) {
    if (call.view().mode().isTree()) {
      throw new UserException("That is for tables; T opens one");
    }
    return requireNonNull(call.view().table());
  }

  private static Field focusedColumn(Call call) {
    Field column = shownTable(call).column();
    if (column == null) {
      throw new UserException("The focus is on no column; l goes to the first");
    }
    return column;
  }

  private static void toRecord(Call call, UnaryOperator<View> end) {
    call.session()
        .jump(call.count() > 0 ? view -> TableMotions.toIndex(view, call.count()) : end, () -> {});
  }

  private static void askForColumns(Call call) {
    ColumnChooser.ask(
        call, shownTable(call), names -> columns(new Call(call.session(), 0, names, false)));
  }

  private static void columns(Call call) {
    withTable(
        call,
        table -> {
          List<Field> named =
              Field.split(call.argument()).stream().map(table.columns()::named).distinct().toList();
          call.session()
              .move(
                  view -> TableMotions.withColumns(view, table.columns().showing(named), 0),
                  () -> tellIfUnseen(call, table, named));
        });
  }

  /** A misspelled name would otherwise pass for a column that every record lacks. */
  private static void tellIfUnseen(Call call, Table table, List<Field> columns) {
    columns.stream()
        .filter(column -> column.property() == null)
        .filter(
            column ->
                table.columns().known().values().stream()
                    .noneMatch(
                        known ->
                            known.name().startsWith(column.name())
                                || column.name().startsWith(known.name() + "[")
                                || column.name().startsWith(known.name() + ".")))
        .findFirst()
        .ifPresent(
            column ->
                call.session().say("No record seen so far has " + column.name(), Role.NOTICE));
  }

  private static void hide(Call call) {
    Field column = focusedColumn(call);
    Columns columns = shownTable(call).columns();
    if (columns.shown().size() == 1) {
      throw new UserException("This is the only column");
    }
    int index = columns.indexOf(column);
    call.session()
        .move(
            view -> TableMotions.withColumns(view, columns.without(index), index),
            () -> call.session().inform("Hid " + column.name() + "; u brings it back"));
  }

  private static void pin(Call call) {
    Columns columns = shownTable(call).columns();
    int index = columns.indexOf(focusedColumn(call));
    call.move(
        view ->
            TableMotions.withColumns(
                view, columns.togglingPin(index), index < columns.pinned() ? index : index + 1));
  }

  private static void sortByColumn(Call call) {
    Table table = shownTable(call);
    Field column = table.column();
    Sort last = table.sort();
    if (column == null) {
      call.move(view -> TableMotions.sorted(view, null, null, true));
    } else {
      TableSorter.sort(
          call.session(),
          new Sort(
              column,
              last != null && last.field().name().equals(column.name()) && !last.descending()));
    }
  }

  private static void sort(Call call) {
    boolean descending = call.argument().startsWith("-");
    String name = call.argument().substring(descending ? 1 : 0).strip();
    withTable(
        call,
        table -> {
          if (name.isEmpty()) {
            call.move(view -> TableMotions.sorted(view, null, null, true));
            return;
          }
          Field column = table.columns().named(name);
          Columns columns =
              table.columns().indexOf(column) >= 0 ? table.columns() : table.columns().with(column);

          call.session()
              .move(
                  view -> TableMotions.withColumns(view, columns, columns.indexOf(column)),
                  () -> TableSorter.sort(call.session(), new Sort(column, descending)));
        });
  }

  private static void copy(Call call) {
    Field column = focusedColumn(call);
    Table table = shownTable(call);
    RecordPass pass = call.pane().query().pass(table.records());
    Query query = Query.NONE.withSort(table.sort());
    FormulaGuard guard =
        new FormulaGuard(
            call.session().config().settings().isOn(Setting.FORMULA_GUARD),
            call.session().config().notices());
    CopyCommands.copyAll(
        call,
        "column",
        (document, out) ->
            pass.run(
                document, query, new ColumnSink(column, table.columns().chosen(), guard, out)));
  }

  /** Writes one cell of each record on a line of its own. */
  private static final class ColumnSink extends WritingSink {
    private final Field column;
    private final boolean chosen;
    private final FormulaGuard guard;

    ColumnSink(Field column, boolean chosen, FormulaGuard guard, Out out) {
      super(out);
      this.column = column;
      this.chosen = chosen;
      this.guard = guard;
    }

    @Override
    protected BiConsumer<InputRecord, Out> newWriter() {
      FieldReader reader = column.reader();
      return (record, to) ->
          to.write(TableFormat.TSV.cell(TableSink.cellOf(record, reader, chosen), guard)).newline();
    }
  }
}
