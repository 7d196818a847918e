package jless.records.log;

import static jless.records.log.LogRecord.ABSENT;

import jless.json.Value;
import jless.records.formats.Level;
import jless.records.formats.Slot;
import jless.records.formats.SlotKey;
import jless.records.time.Timestamp;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Which field of a record fills each {@link Slot}. Each is worked out when it is first asked for.
 */
final class Slots {
  private static final Slot[] SLOTS = Slot.values();

  private final FieldList fields;
  private final Envelopes envelopes;
  private final Timestamp timestamp;
  private final SoleTime soleTime;

  // By slot: the field that fills it, and its companion.
  private final int[] filled = new int[SLOTS.length];
  private final int[] companions = new int[SLOTS.length];

  /** A bit for each slot that has been worked out. */
  private int resolved;

  private boolean mayGuessTime;
  private @Nullable Level level;
  private boolean levelSaysMore;
  private boolean hasTimestamp;
  private boolean timeIsGuessed;

  Slots(FieldList fields, Envelopes envelopes, Recognition recognition) {
    this.fields = fields;
    this.envelopes = envelopes;
    this.timestamp = new Timestamp(recognition.zone());
    this.soleTime = new SoleTime(recognition);
  }

  /** Starts on the record whose fields are in the list. */
  void reset(boolean guessesTime) {
    resolved = 0;
    mayGuessTime = guessesTime;
  }

  /**
   * The field in a slot, or {@link LogRecord#ABSENT}. The record inside an envelope has the first
   * say.
   */
  int field(Slot slot) {
    if ((resolved >> slot.ordinal() & 1) == 0) {
      resolve(slot);
    }
    return filled[slot.ordinal()];
  }

  int companion(Slot slot) {
    return field(slot) == ABSENT ? ABSENT : companions[slot.ordinal()];
  }

  @Nullable Level level() {
    var _ = field(Slot.LEVEL);
    return level;
  }

  /** Whether the level's field is worth showing beside the level. */
  boolean levelSaysMore() {
    return level() != null && levelSaysMore;
  }

  @Nullable Timestamp timestamp() {
    var _ = field(Slot.TIME);
    return hasTimestamp ? timestamp : null;
  }

  /** Whether the time is from a field that no format names. */
  boolean timeIsGuessed() {
    return timestamp() != null && timeIsGuessed;
  }

  private void resolve(Slot slot) {
    resolved |= 1 << slot.ordinal();
    empty(slot);
    boolean found = false;
    for (int number = 0; !found && number < envelopes.count(); number++) {
      FieldList.Layer layer = envelopes.layer(number);
      found =
          switch (slot) {
            case TIME -> findTime(layer);
            case LEVEL -> findLevel(layer);
            default -> findText(slot, layer);
          };
    }
    if (slot == Slot.TIME && mayGuessTime && filled[slot.ordinal()] == ABSENT) {
      guessTime();
    }
  }

  private void empty(Slot slot) {
    filled[slot.ordinal()] = ABSENT;
    companions[slot.ordinal()] = ABSENT;
    if (slot == Slot.LEVEL) {
      level = null;
    } else if (slot == Slot.TIME) {
      hasTimestamp = false;
      timeIsGuessed = false;
    }
  }

  private void guessTime() {
    Value time = soleTime.find(envelopes.layer(0), timestamp);
    if (time != null) {
      hasTimestamp = true;
      timeIsGuessed = true;
      filled[Slot.TIME.ordinal()] = fields.indexOf(time);
    }
  }

  private boolean fill(Slot slot, FieldList.Layer layer, RecordShape.Candidate candidate) {
    filled[slot.ordinal()] = layer.landmarks[candidate.landmark()];
    companions[slot.ordinal()] =
        candidate.companion() < 0 ? ABSENT : layer.landmarks[candidate.companion()];
    return true;
  }

  private Value valueOf(FieldList.Layer layer, RecordShape.Candidate candidate) {
    return fields.value(layer.landmarks[candidate.landmark()]);
  }

  /** A format's own keys beat the usual ones. A name beats a number, except in OpenTelemetry. */
  private boolean findLevel(FieldList.Layer layer) {
    RecordShape.Plan plan = layer.plan();
    boolean numberWins = plan.levels.numberBeatsText();
    RecordShape.Candidate best = null;
    LevelReader.Reading reading = LevelReader.Reading.NONE;
    for (RecordShape.Candidate candidate : plan.candidates[Slot.LEVEL.ordinal()]) {
      if (best != null && reading.level != null && candidate.trust() != best.trust()) {
        break;
      }
      Value value = valueOf(layer, candidate);
      LevelReader.Reading next = plan.levels.read(value.bytes(), value.start(), value.end());
      boolean counts =
          next.level != null && (candidate.trust() != SlotKey.Trust.DOUBTFUL || next.isLabel);
      boolean isOwnName = candidate.trust() == SlotKey.Trust.NAMED && isText(value);
      boolean overrides = numberWins ? next.level != reading.level : !next.isNumber;
      if (counts ? reading.level == null || overrides : best == null && isOwnName) {
        best = candidate;
        if (counts) {
          reading = next;
        }
      }
      if (reading.level != null && !reading.isNumber && !numberWins) {
        break;
      }
    }
    plan.levels.use(reading);
    level = best == null ? plan.defaultLevel : reading.level;
    levelSaysMore = level != null && plan.levels.saysMore(reading);
    return best == null ? level != null : fill(Slot.LEVEL, layer, best);
  }

  /** Among the usual keys a date beats a number, which might be a duration or an id. */
  private boolean findTime(FieldList.Layer layer) {
    RecordShape.Candidate[] candidates = layer.plan().candidates[Slot.TIME.ordinal()];
    RecordShape.Candidate number = null;
    RecordShape.Candidate unreadable = null;
    for (RecordShape.Candidate candidate : candidates) {
      if (number != null && candidate.trust() != SlotKey.Trust.USUAL) {
        break;
      }
      Value value = valueOf(layer, candidate);
      if (!timestamp.read(value.bytes(), value.textStart(), value.textEnd())) {
        boolean shown = candidate.trust() != SlotKey.Trust.DOUBTFUL && mayBeTime(value);
        if (unreadable == null && shown) {
          unreadable = candidate;
        }
      } else if (candidate.settlesTime(timestamp, candidates.length)) {
        return takeTime(layer, candidate);
      } else if (number == null) {
        number = candidate;
      }
    }
    if (number != null) {
      Value value = valueOf(layer, number);
      return timestamp.read(value.bytes(), value.textStart(), value.textEnd())
          && takeTime(layer, number);
    }
    if (unreadable != null && filled[Slot.TIME.ordinal()] == ABSENT) {
      var _ = fill(Slot.TIME, layer, unreadable);
    }
    return false;
  }

  /** Takes the time that has just been read, with the nanoseconds or the zone that go with it. */
  private boolean takeTime(FieldList.Layer layer, RecordShape.Candidate candidate) {
    hasTimestamp = fill(Slot.TIME, layer, candidate);
    int companion = companions[Slot.TIME.ordinal()];
    if (companion != ABSENT) {
      Value value = fields.value(companion);
      if (value.kind() == Kind.NUMBER) {
        timestamp.setNanos(value.smallInteger());
      } else if (!timestamp.lacksZone() || !timestamp.setZone(value.text())) {
        companions[Slot.TIME.ordinal()] = ABSENT;
      }
    }
    String implied = timestamp.lacksZone() ? layer.plan().format.zone() : null;
    if (implied != null) {
      var _ = timestamp.setZone(implied);
    }
    return true;
  }

  /** Whether it is text other than an amount such as "153ms". */
  private static boolean mayBeTime(Value value) {
    return isText(value) && !value.token().head(40).toString().matches("\"[0-9.]+ ?\\p{L}*\"");
  }

  private static boolean isText(Value value) {
    return value.kind() == Kind.STRING && value.end() - value.start() > 2;
  }

  private boolean findText(Slot slot, FieldList.Layer layer) {
    for (RecordShape.Candidate candidate : layer.plan().candidates[slot.ordinal()]) {
      Value value = valueOf(layer, candidate);
      boolean opened = value.row() == layer.openedRow;
      boolean sure =
          candidate.trust() != SlotKey.Trust.DOUBTFUL
              || candidate.companion() >= 0
              || endsInLineNumber(value);
      if (!opened && sure && (slot == Slot.MESSAGE || isText(value))) {
        return fill(slot, layer, candidate);
      }
    }
    return false;
  }

  /** Whether it is like "main.go:12", and not like "10.0.0.1:80" or "signup". */
  private static boolean endsInLineNumber(Value value) {
    byte[] bytes = value.bytes();
    int at = value.textEnd() - 1;
    while (at > value.textStart() && bytes[at] >= '0' && bytes[at] <= '9') {
      at--;
    }
    return at > value.textStart()
        && at < value.textEnd() - 1
        && bytes[at] == ':'
        && Character.isLetter(bytes[at - 1]);
  }

  /** The field with the best claim to a slot, whatever its value; null if there is none. */
  @Nullable Value firstCandidate(Slot slot) {
    RecordShape.Candidate[] candidates = envelopes.layer(0).plan().candidates[slot.ordinal()];
    return candidates.length == 0 ? null : valueOf(envelopes.layer(0), candidates[0]);
  }

  /**
   * Has the slots keep their fields while the list is filled anew, as far as those are still there.
   *
   * @param refills whether a slot that is then empty is worked out again
   */
  void keepAcross(Runnable edit, boolean refills) {
    @Nullable FieldMark[] marks = new FieldMark[SLOTS.length];
    @Nullable FieldMark[] companionMarks = new FieldMark[SLOTS.length];
    for (Slot slot : SLOTS) {
      if (slot != Slot.ERROR) {
        marks[slot.ordinal()] = markOf(field(slot));
        companionMarks[slot.ordinal()] = markOf(companion(slot));
      }
    }
    edit.run();
    for (Slot slot : SLOTS) {
      FieldMark mark = marks[slot.ordinal()];
      int field = find(mark);
      filled[slot.ordinal()] = field;
      companions[slot.ordinal()] = find(companionMarks[slot.ordinal()]);
      if (field == ABSENT && mark != null) {
        empty(slot);
      }
      if (refills && field == ABSENT && (slot != Slot.LEVEL || level == null)) {
        resolved &= ~(1 << slot.ordinal());
      }
    }
  }

  /** Identifies a field across an edit: its name, and which of the fields of that name it is. */
  private record FieldMark(String name, int occurrence) {}

  private @Nullable FieldMark markOf(int field) {
    return field == ABSENT
        ? null
        : new FieldMark(fields.name(field).dotted, fields.occurrence(field));
  }

  private int find(@Nullable FieldMark mark) {
    return mark == null ? ABSENT : fields.find(mark.name(), mark.occurrence());
  }
}
