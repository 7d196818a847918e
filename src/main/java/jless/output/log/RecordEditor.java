package jless.output.log;

import java.util.HashMap;
import java.util.Map;
import jless.json.MemberFilter;
import jless.json.Value;
import jless.json.ValueParser;
import jless.records.formats.Slot;
import jless.records.log.FieldName;
import jless.records.log.FieldUses;
import jless.records.log.LogRecord;
import jless.scan.page.Kind;

/** Drops and lifts fields. Every layout shows the edited record. */
final class RecordEditor {
  private final LogOptions.Fields fields;
  private final FieldLooks looks;
  private final LogRecord record;
  private final ValueParser parser = new ValueParser();

  /** The uses of the fields before the edit, by name, for those that are not ordinary. */
  private final Map<String, FieldUses.Use> special = new HashMap<>();

  RecordEditor(LogOptions.Fields fields, FieldLooks looks, LogRecord record) {
    this.looks = looks;
    this.fields = fields;
    this.record = record;
  }

  /** Replaces the record's content by the edited one, and brings its fields' uses up to date. */
  void edit(FieldUses uses) {
    special.clear();
    for (int field = 0; field < record.fields(); field++) {
      FieldUses.Use use = uses.of(field);
      if (use == FieldUses.Use.REPEAT) {
        special.putIfAbsent(record.name(field).dotted, use);
      } else if (use != FieldUses.Use.ORDINARY) {
        special.put(record.name(field).dotted, use);
      }
    }
    record.replaceBy(
        parser.filtered(record.object(), new Edits(record.rootName(), false)),
        !fields.lift().isEmpty());
    record.markUses(uses);
    for (int field = 0; field < record.fields(); field++) {
      FieldUses.Use before = special.get(record.name(field).dotted);
      if (before != null && uses.of(field) != FieldUses.Use.SLOT) {
        uses.set(field, before == FieldUses.Use.SLOT ? repeatOrOrdinary(field) : before);
      }
    }
  }

  /** A second field under a slot's key is an envelope's time, or else just another field. */
  private FieldUses.Use repeatOrOrdinary(int field) {
    int time = record.field(Slot.TIME);
    return time != LogRecord.ABSENT
            && time < field
            && record.name(time).dotted.equals(record.name(field).dotted)
        ? FieldUses.Use.REPEAT
        : FieldUses.Use.ORDINARY;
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
      FieldName name = parent.child(child);
      FieldLooks.Look look = looks.of(name);
      if (!look.excluded && child.kind() == Kind.OBJECT) {
        return look.lifted ? Action.LIFT : Action.KEEP_UNLESS_EMPTIED;
      }
      FieldUses.Use use = special.get(name.dotted);
      boolean wanted =
          inArray
              || use == FieldUses.Use.SLOT
              || use == FieldUses.Use.ERROR
              || (fields.extra() && (fields.include().isEmpty() || look.included));
      return look.excluded || !wanted ? Action.DROP : Action.KEEP;
    }

    @Override
    public MemberFilter inside(Value child) {
      return child.hasKey()
          ? new Edits(parent.child(child), inArray || child.kind().isArray())
          : this;
    }
  }
}
