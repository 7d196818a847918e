package jless.log;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import jless.document.Cursor;
import jless.document.ValueParser;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.scan.page.Kind;
import jless.scan.page.Page;

/** Drops, lifts and redacts fields. Every form shows the edited record, so none can leak one. */
final class RecordEditor {
  static final String REDACTED = "\"[REDACTED]\"";

  private final LogOptions.Fields fields;
  private final Out json = Out.inMemory();
  private final Printer printer = new Printer(json, Layout.MINIFIED);
  private final ValueParser parser = new ValueParser();
  private final BitSet slotRows = new BitSet();

  RecordEditor(LogOptions.Fields fields) {
    this.fields = fields;
  }

  /** Replaces the record's content by the edited one. */
  void edit(LogRecord record) {
    slotRows.clear();
    for (int field = 0; field < record.fields(); field++) {
      slotRows.set(
          record.row(field) - record.start(),
          record.fillsSlot(field) || record.name(field).slot == Slot.ERROR);
    }
    json.clear().write('{');
    if (record.page().kind(record.start()) == Kind.OBJECT) {
      members(record, record.start(), record.rules().root(), false);
    }
    json.write('}');
    record.flatten(requireNonNull(parser.parse(json.array(), json.size())).page(), 0);
  }

  /** Writes the members that stay. With {@code whole}, only excluding and redacting apply. */
  private void members(LogRecord record, int object, FieldName parent, boolean whole) {
    Page page = record.page();
    for (int row = object + 1; !page.kind(row).isCloser(); row = page.lastRowOf(row) + 1) {
      FieldName name = parent.child(page, row, record.rules());
      boolean isObject = page.kind(row) == Kind.OBJECT && !name.redacted;
      boolean wanted =
          whole
              || slotRows.get(row - record.start())
              || (fields.extra() && (fields.include().isEmpty() || name.included));
      if (name.excluded || (!wanted && !isObject)) {
        continue;
      }
      if (isObject && name.lifted) {
        members(record, row, name, whole);
        continue;
      }
      int before = json.size();
      separate();
      json.write(page.bytes(), page.keyStart(row), page.keyEnd(row)).write(':');
      int valueStart = json.size();
      value(record, row, name, whole || !isObject);
      if (isObject && json.size() == valueStart + 2) {
        json.truncate(before); // Nothing of it stayed.
      }
    }
  }

  private void value(LogRecord record, int row, FieldName name, boolean whole) {
    Page page = record.page();
    if (name.redacted) {
      json.write(REDACTED);
    } else if (page.kind(row) == Kind.OBJECT) {
      json.write('{');
      members(record, row, name, whole);
      json.write('}');
    } else if (page.kind(row) == Kind.ARRAY) {
      json.write('[');
      for (int element = row + 1;
          !page.kind(element).isCloser();
          element = page.lastRowOf(element) + 1) {
        separate();
        value(record, element, name, true);
      }
      json.write(']');
    } else {
      printer.print(Cursor.within(page, row));
    }
  }

  private void separate() {
    if ((json.array()[json.size() - 1] | 0x20) != '{') {
      json.write(',');
    }
  }
}
