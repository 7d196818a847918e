package jless.tui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.output.table.ColumnSurvey;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.Records;
import jless.tui.list.ListSource;
import org.jspecify.annotations.Nullable;

/**
 * A list of the focused record's fields, for a command that needs one while the focus is on the
 * whole record.
 */
final class FieldChooser implements ListSource {

  private record Item(String name, String value, Runnable action) {}

  private final Theme theme;
  private final String purpose;
  private final List<Item> all = new ArrayList<>();
  private List<Item> listed = all;

  private FieldChooser(Theme theme, String purpose) {
    this.theme = theme;
    this.purpose = purpose;
  }

  /**
   * Acts on the focused field, or asks for one.
   *
   * @param anywhere if not null, is offered for ids, and takes their text in place of a field
   */
  static void withField(
      Call call,
      String purpose,
      Consumer<FocusedField> action,
      @Nullable Consumer<String> anywhere) {
    FocusedField focused = FocusedField.of(call);
    if (focused != null) {
      action.accept(focused);
      return;
    }
    Records records = call.records();
    long row = records.recordAt(call.document(), call.view().focus());
    InputRecord record = FocusedField.recordAt(call, row);
    List<Field> fields = new ArrayList<>(ColumnSurvey.fieldsOf(record));
    if (record.sources().areMerged()) {
      fields.add(Field.of(Field.Property.FILE));
    }
    FieldChooser chooser = new FieldChooser(call.session().display().theme(), purpose);
    for (Field field : fields) {
      FocusedField each = FocusedField.inRecord(call, records, row, field);

      chooser.all.add(new Item(field.name(), each.shownValue(), () -> action.accept(each)));
      if (anywhere != null && each.isIdentifier()) {
        String json = each.shownValue();
        chooser.all.add(
            new Item(
                field.name() + ", or anywhere",
                json,
                () -> anywhere.accept(json.substring(1, json.length() - 1))));
      }
    }
    call.session().openList("field: ", chooser);
  }

  /** Those whose name has what is typed come before those whose value has. */
  @Override
  public void refresh(String typed) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    listed =
        Stream.concat(
                all.stream().filter(item -> item.name().toLowerCase(Locale.ROOT).contains(wanted)),
                all.stream().filter(item -> item.value().toLowerCase(Locale.ROOT).contains(wanted)))
            .distinct()
            .toList();
  }

  @Override
  public int size() {
    return listed.size();
  }

  @Override
  public void paint(int index, Line line, Style style) {
    Item item = listed.get(index);
    line.add(
            Glyphs.cutStart(Glyphs.of(item.name()), line.room() / 2),
            theme.style(Role.KEY).plus(style))
        .add(": ", Style.PLAIN);
    line.add(
        Glyphs.cutEnd(Glyphs.of(item.value()), line.room()),
        theme.style(item.value().startsWith("\"") ? Role.STRING : Role.NUMBER));
  }

  @Override
  public String status() {
    return "Enter " + purpose;
  }

  @Override
  public void choose(int index) {
    listed.get(index).action().run();
  }
}
