package jless.log;

import java.util.BitSet;
import jless.json.MemberFilter;
import jless.json.Value;
import jless.json.ValueParser;
import jless.scan.page.Kind;

/** Drops, lifts and redacts fields. Every layout shows the edited record, so none can leak one. */
final class RecordEditor {
  private final LogOptions.Fields fields;
  private final LogRecord record;
  private final ValueParser parser = new ValueParser();

  /** The rows of the fields that have a slot, counted from the record's. */
  private final BitSet slotRows = new BitSet();

  RecordEditor(LogOptions.Fields fields, LogRecord record) {
    this.fields = fields;
    this.record = record;
  }

  /** Replaces the record's content by the edited one. */
  void edit() {
    slotRows.clear();
    for (int field = 0; field < record.fields(); field++) {
      slotRows.set(
          rowOf(record.value(field)),
          record.fillsSlot(field) || record.name(field).slot == Slot.ERROR);
    }
    record.flatten(parser.filtered(record.object(), new Edits(record.rules().root(), false)));
  }

  private int rowOf(Value field) {
    return (int) (field.row() - record.object().row());
  }

  /**
   * The filter for the children of one field. Within an array nothing counts as a further field.
   */
  private final class Edits implements MemberFilter {
    private final FieldName parent;
    private final boolean inArray;

    Edits(FieldName parent, boolean inArray) {
      this.parent = parent;
      this.inArray = inArray;
    }

    @Override
    public Action judge(Value child) {
      if (!child.hasKey()) {
        return Action.KEEP;
      }
      FieldName name = parent.child(child, record.rules());
      if (!name.excluded && !name.redacted && child.kind() == Kind.OBJECT) {
        return name.lifted ? Action.LIFT : Action.KEEP_UNLESS_EMPTIED;
      }
      boolean wanted =
          inArray
              || slotRows.get(rowOf(child))
              || (fields.extra() && (fields.include().isEmpty() || name.included));
      return name.excluded || !wanted ? Action.DROP : name.redacted ? Action.REDACT : Action.KEEP;
    }

    @Override
    public MemberFilter inside(Value child) {
      return child.hasKey()
          ? new Edits(parent.child(child, record.rules()), inArray || child.kind().isArray())
          : this;
    }
  }
}
