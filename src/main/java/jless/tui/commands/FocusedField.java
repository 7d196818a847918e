package jless.tui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import jless.base.UserException;
import jless.document.Document;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.JsonString;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Step;
import jless.json.Value;
import jless.output.counts.CountsReport;
import jless.records.Field;
import jless.records.InputRecord;
import jless.records.Records;
import jless.scan.page.Kind;
import jless.tui.pane.ActiveSearch;
import jless.view.Table;
import org.jspecify.annotations.Nullable;

/**
 * The field that {@code +}, {@code -} and {@code =} act on.
 *
 * @param json one of its values: empty for its absence, and null if there is no single scalar to go
 *     by
 */
record FocusedField(Records records, Field field, @Nullable String json) {
  /**
   * A word with a digit in it, such as the id of a request, which other logs may call something
   * else.
   */
  private static final Pattern IDENTIFIER = Pattern.compile("\"(?=.*\\d)[\\w-]{6,}\"");

  /** A longer value is not worth a predicate. */
  private static final int LONGEST = 10_000;

  private static final int LONGEST_SHOWN = 1000;

  /**
   * The one at the focus, or in a folded record the one with the search's match; null if the focus
   * is on none.
   */
  static @Nullable FocusedField of(Call call) {
    Records records = call.records();
    Document document = call.document();
    long focus = document.valueStart(call.view().focus());
    long record = records.recordAt(document, focus);
    if (record == Document.NONE || document.kind(record).isText()) {
      throw new UserException("Move to a record first; the status row names them");
    }
    Table table = call.view().shownTable();
    Field column = table == null ? null : table.column();
    if (column != null) {
      return inRecord(call, records, record, column);
    }
    if (focus == record && document.kind(record).isOpener()) {
      ActiveSearch search = call.pane().search();
      focus = search == null ? Document.NONE : search.matchedRow(call.view());
      if (focus <= record || records.recordAt(document, focus) != record) {
        return null;
      }
    }
    return atRow(call, records, record, document.valueStart(focus));
  }

  static FocusedField inRecord(Call call, Records records, long record, Field field) {
    Value value = field.reader().first(recordAt(call, record));
    if (value != null && value.kind() == Kind.ARRAY) {
      return new FocusedField(records, elementsOf(field.steps()), null);
    }
    return new FocusedField(records, field, value == null ? "" : jsonOf(value));
  }

  static InputRecord recordAt(Call call, long row) {
    return call.view().viewed().sources().recordOf(Value.at(call.document(), row));
  }

  /** In a list inside the record, every element counts. */
  private static @Nullable FocusedField atRow(Call call, Records records, long record, long row) {
    Document document = call.document();
    List<Step> whole = DocumentPaths.of(document, row).steps();
    List<Step> steps = new ArrayList<>(whole.subList(document.depth(record) + 1, whole.size()));
    for (int i = 1; i < steps.size(); i++) {
      if (steps.get(i) instanceof Step.Index) {
        steps.set(i, new Step.Each());
      }
    }
    if (row != record && document.kind(row).isArray()) {
      return new FocusedField(records, elementsOf(steps), null);
    }
    // The member that a match is in may be an envelope's text, which has the fields that are meant.
    boolean inEnvelope = row != call.view().focus() && recordAt(call, record).opened() != null;
    return inEnvelope
        ? null
        : new FocusedField(records, Field.of(steps), jsonOf(Value.at(document, row)));
  }

  private static Field elementsOf(List<Step> array) {
    List<Step> steps = new ArrayList<>(array);
    steps.add(new Step.Each());
    return Field.of(steps);
  }

  private static @Nullable String jsonOf(Value value) {
    return value.isContainer() || !value.endsWithin(LONGEST)
        ? null
        : JsonWriter.toString(value, Layout.MINIFIED);
  }

  /**
   * The predicate that keeps the records with this value, or else that drops them.
   *
   * @throws UserException if no predicate can compare with it
   */
  String predicate(boolean keeps) {
    if (json == null
        || (json.length() > 2 && "[{".indexOf(json.charAt(0)) >= 0)
        || json.endsWith("NaN")
        || json.endsWith("Infinity")) {
      throw new UserException(
          json == null && field.path().hasWildcard()
              ? "This is a list; move to one of its elements, or choose one with ="
              : "A filter can compare only with a string, a finite number, true, false or null");
    }
    String name = inPredicate(field);
    if (json.isEmpty()) {
      return name + (keeps ? " missing" : " exists");
    }
    boolean isSimple = !field.path().hasWildcard() && !json.equals("null");
    if (isSimple) {
      return name + (keeps ? " == " : " != ") + json;
    }
    // A path that leads nowhere gives null too, and with a wildcard != holds if any element
    // differs.
    String test = (field.path().hasWildcard() ? "" : name + " exists and ") + name + " == " + json;
    return keeps ? test : "!(" + test + ")";
  }

  /** A field as a predicate names it. */
  static String inPredicate(Field field) {
    return field.property() == null
        ? field.path().write(JsonPath.Notation.JQ_WILDCARDS)
        : field.toString();
  }

  boolean isIdentifier() {
    return json != null && IDENTIFIER.matcher(json).matches();
  }

  /** The start of its value as the viewer shows one. */
  String shownValue() {
    if (json == null) {
      return "…";
    }
    return json.isEmpty()
        ? CountsReport.ABSENT
        : JsonString.shown(json.substring(0, Math.min(json.length(), LONGEST_SHOWN)));
  }
}
