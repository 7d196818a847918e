package jless.tui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jless.document.Document;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.output.table.ColumnSurvey;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.Records;
import jless.records.time.Durations;
import jless.records.time.Timestamp;
import jless.tui.list.ListSource;
import org.jspecify.annotations.Nullable;

/**
 * A list of the focused record's fields, for a command that needs one while the focus is on the
 * whole record.
 */
final class FieldChooser implements ListSource {

  private static final List<String> USUAL_SPANS = List.of("1m", "5m", "1h", "1d");

  private record Item(String name, String value, Runnable action) {}

  private final Theme theme;
  private final String purpose;
  private final List<Item> all = new ArrayList<>();
  private List<Item> listed = all;
  private String text = "";

  /**
   * Takes what is typed where the list has nothing like it; null if only the list's items will do.
   */
  private @Nullable Consumer<String> others;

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
    FieldChooser chooser = new FieldChooser(call.session().display().theme(), purpose);
    for (Field field : fieldsOf(record)) {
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

  /** Asks for the field or the span of time by which to group a field, and gives it as text. */
  static void askForGroup(Call call, FocusedField counted, Consumer<String> action) {
    Records records = counted.records();
    long focused = records.recordAt(call.document(), call.view().focus());
    long row = focused == Document.NONE ? records.firstFrom(call.document(), 0) : focused;
    FieldChooser chooser =
        new FieldChooser(
            call.session().display().theme(),
            "groups " + counted.field() + " by this; or type a path, or a span such as 10m");
    chooser.others = action;
    if (row != Document.NONE) {
      InputRecord record = FocusedField.recordAt(call, row);
      for (Field field : fieldsOf(record)) {
        FocusedField each = FocusedField.inRecord(call, records, row, field);
        if (!each.field().equals(counted.field())) {
          chooser.all.add(
              new Item(
                  field.name(), each.shownValue(), () -> action.accept(each.field().toString())));
        }
      }
      if (record.log().time() != Timestamp.NONE) {
        USUAL_SPANS.forEach(
            span -> chooser.all.add(new Item(span, "spans of time", () -> action.accept(span))));
      }
    }
    call.session().openList("by: ", chooser);
  }

  private static List<Field> fieldsOf(InputRecord record) {
    List<Field> fields = new ArrayList<>(ColumnSurvey.fieldsOf(record));
    if (record.sources().areMerged()) {
      fields.add(Field.of(Field.Property.FILE));
    }
    return fields;
  }

  /** The name that is typed comes first, then those that have it, and then the values that do. */
  @Override
  public void refresh(String typed) {
    String wanted = typed.toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
    text = typed.strip();
    listed =
        Stream.of(
                all.stream().filter(item -> item.name().equalsIgnoreCase(wanted)),
                all.stream().filter(item -> item.name().toLowerCase(Locale.ROOT).contains(wanted)),
                all.stream()
                    .filter(
                        item ->
                            others == null
                                && item.value().toLowerCase(Locale.ROOT).contains(wanted)))
            .flatMap(items -> items)
            .distinct()
            .toList();
  }

  /** A path with its first dot, or a span, is meant as it is written. */
  @Override
  public boolean chooseTyped(boolean selectionMoved) {
    boolean isWhole = text.startsWith(".") || Durations.parse(text) != null;
    if (others == null || text.isEmpty() || (!listed.isEmpty() && (selectionMoved || !isWhole))) {
      return false;
    }
    others.accept(text);
    return true;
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
