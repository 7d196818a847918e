package jless.tui.commands;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.output.table.ColumnSurvey;
import jless.output.table.Columns;
import jless.records.Field;
import jless.search.paths.FuzzyQuery;
import jless.tui.list.ListSource;
import jless.view.Table;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a table's columns: a line with the present ones, and a list of those that its last word
 * could be.
 */
final class ColumnChooser implements ListSource {
  private final Columns columns;
  private final List<Field> inLists;
  private final Theme theme;
  private final Function<Field, String> examples;
  private final Consumer<String> action;
  private final String present;
  private @Nullable String line;
  private FuzzyQuery query = new FuzzyQuery("");
  private List<Field> listed = List.of();

  private ColumnChooser(
      Columns columns,
      List<Field> inLists,
      Theme theme,
      Function<Field, String> examples,
      Consumer<String> action) {
    this.columns = columns;
    this.inLists = inLists;
    this.theme = theme;
    this.examples = examples;
    this.action = action;
    this.present = columns.shown().stream().map(Field::typed).collect(Collectors.joining(","));
  }

  /**
   * {@code action} takes the names, with commas between them, unless they are left as they were.
   */
  static void ask(Call call, Table table, Consumer<String> action) {
    long record = table.records().recordAt(call.document(), call.view().focus());
    Function<Field, String> examples =
        field -> FocusedField.inRecord(call, table.records(), record, field).shownValue();
    ColumnChooser chooser =
        new ColumnChooser(
            table.columns(),
            ColumnSurvey.fieldsInLists(FocusedField.recordAt(call, record)),
            call.session().display().theme(),
            examples,
            action);
    call.session().openList("columns: ", chooser).offer(chooser.present, ",");
  }

  private boolean isUntouched() {
    return line == null || line.isEmpty() || line.equals(present);
  }

  private String head() {
    return isUntouched() ? "" : requireNonNull(line).substring(0, line.lastIndexOf(',') + 1);
  }

  private String lastWord() {
    return isUntouched() ? "" : requireNonNull(line).substring(head().length()).strip();
  }

  @Override
  public void refresh(String typed) {
    if (typed.equals(line)) {
      return;
    }
    line = typed;
    query = new FuzzyQuery(lastWord());
    List<String> taken = Field.split(head());
    List<Field> properties = Stream.of(Field.Property.values()).map(Field::of).toList();
    listed =
        Stream.of(columns.shown(), columns.known().values(), inLists, properties)
            .flatMap(Collection::stream)
            .distinct()
            .filter(field -> !taken.contains(field.typed()) && query.matches(field.name()))
            .sorted(Comparator.comparingInt(field -> -query.scoreOf(field.name())))
            .toList();
  }

  @Override
  public int size() {
    return listed.size();
  }

  @Override
  public void paint(int item, Line row, Style style) {
    Field field = listed.get(item);
    BitSet marked = query.highlights(field.name());
    row.add(columns.indexOf(field) >= 0 ? "✓ " : "  ", theme.style(Role.PREVIEW));
    for (Glyph glyph : Glyphs.of(field.name())) {
      row.add(glyph, marked.get(glyph.from()) ? theme.style(Role.MATCH) : style);
    }
    row.pad(2, Style.PLAIN)
        .add(
            Glyphs.cutEnd(Glyphs.of(examples.apply(field)), row.room()), theme.style(Role.PREVIEW));
  }

  @Override
  public String status() {
    return "Type names with commas; Tab takes the selected one, and Enter shows them";
  }

  /**
   * The line with an item in the place of its last word; or added to the present columns, if
   * nothing was typed.
   */
  private String with(int item) {
    Field field = listed.get(item);
    if (!present.equals(line)) {
      return head() + field.typed();
    }
    return columns.indexOf(field) >= 0 ? present : present + "," + field.typed();
  }

  @Override
  public String completion(int item) {
    return with(item) + ",";
  }

  /**
   * A name, the start of one, or a path that nothing in the list is like, counts as it is typed.
   */
  @Override
  public boolean chooseTyped(boolean selectionMoved) {
    String word = lastWord();
    if (!listed.isEmpty()
        && (selectionMoved
            || !(word.isEmpty() || columns.find(word).isPresent() || isPath(word)))) {
      return false;
    }
    if (!present.equals(line)) {
      action.accept(requireNonNull(line));
    }
    return true;
  }

  private boolean isPath(String word) {
    return word.startsWith(".") || word.endsWith("()") || word.contains("[");
  }

  @Override
  public void choose(int item) {
    action.accept(with(item));
  }
}
