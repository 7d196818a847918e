package jless.records.log;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jless.json.Text;
import jless.json.Value;
import jless.records.formats.Level;
import jless.records.formats.LogFormat;
import jless.records.formats.Slot;
import jless.records.formats.SlotKey;
import jless.records.time.Timestamp;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One object, understood as a log record: its format, and so its {@link #level}, {@link #time} and
 * {@link #message}. It is filled anew for each record, is good until the next, and is for one
 * thread. A part is worked out only when it is asked for.
 *
 * <pre>{@code
 * if (record.skim(value) && record.level() == Level.ERROR) { ... }
 * }</pre>
 */
public final class LogRecord {
  public static final int ABSENT = -1;

  private static final Slot[] SLOTS = Slot.values();

  private final Recognition recognition;
  private final FieldName.Vocabulary vocabulary;
  private final FieldList fields;
  private final Envelopes envelopes;
  private final Timestamp timestamp = new Timestamp();

  // By slot: the field that fills it, and its companion.
  private final int[] filled = new int[SLOTS.length];
  private final int[] companions = new int[SLOTS.length];

  /** A bit for each slot that has been worked out. */
  private int resolved;

  private boolean isObject;
  private @Nullable Text prefix;
  private @Nullable Level level;
  private boolean levelSaysMore;
  private boolean hasTimestamp;

  public LogRecord(Recognition recognition) {
    this.recognition = recognition;
    this.vocabulary = new FieldName.Vocabulary(recognition);
    this.fields = new FieldList(vocabulary);
    this.envelopes = new Envelopes(fields);
  }

  /**
   * Takes in a value, and opens any envelope. Returns whether it is an object with members; any
   * other value has no parts, except for the time with which a text line may start.
   */
  public boolean skim(Value value) {
    return take(value, false, true);
  }

  /** Takes in an object with all its fields. Unless {@code opens}, an envelope stays closed. */
  public void read(Value object, boolean opens) {
    var _ = take(object, true, opens);
  }

  private boolean take(Value value, boolean all, boolean opens) {
    Kind kind = value.kind();
    resolved = 0;
    isObject = kind == Kind.OBJECT;
    prefix = value.hasPrefix() ? value.label() : kind.isText() ? value.token() : null;
    if (kind.isObject() || all) {
      envelopes.flatten(value, all, prefix != null && Prefixes.isSentence(prefix));
      if (opens) {
        envelopes.open(all);
      }
    }
    return isObject;
  }

  /** The object with its envelopes opened: the members of the record inside, and then theirs. */
  public Value object() {
    return envelopes.object();
  }

  /** Whether {@link #object} is other than the record as it is written. */
  public boolean isOpened() {
    return isObject && envelopes.isOpened();
  }

  /** The name of its format, which is "unknown" if no row of the table identifies it. */
  public String formatName() {
    return envelopes.layer(0).plan().format.name();
  }

  /** Its level; null if it has none, or one that is not known. */
  public @Nullable Level level() {
    var _ = field(Slot.LEVEL);
    return level;
  }

  /**
   * Its time in nanoseconds since the epoch, or else the time in its prefix; {@link Timestamp#NONE}
   * if it has neither.
   */
  public long time() {
    return timestamp() != null || (prefix != null && Prefixes.readTime(prefix, timestamp))
        ? timestamp.epochNanos(recognition.zone())
        : Timestamp.NONE;
  }

  /** Its message, with any holes filled in; null if it has none. */
  public @Nullable String message() {
    int field = field(Slot.MESSAGE);
    String whole = field == ABSENT ? null : MessageTemplate.filled(this, field);
    return whole != null || field == ABSENT ? whole : withoutLineEnd(value(field).text());
  }

  private static String withoutLineEnd(String text) {
    int end = text.length();
    while (end > 0 && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
      end--;
    }
    return text.substring(0, end);
  }

  /** The time in its time's field; null if there is none that can be read. */
  public @Nullable Timestamp timestamp() {
    var _ = field(Slot.TIME);
    return hasTimestamp ? timestamp : null;
  }

  /** The field in a slot, or {@link #ABSENT}. The record inside an envelope has the first say. */
  public int field(Slot slot) {
    if ((resolved >> slot.ordinal() & 1) == 0) {
      resolve(slot);
    }
    return filled[slot.ordinal()];
  }

  /** The field that completes the one in a slot, or {@link #ABSENT}. */
  public int companion(Slot slot) {
    return field(slot) == ABSENT ? ABSENT : companions[slot.ordinal()];
  }

  private void resolve(Slot slot) {
    resolved |= 1 << slot.ordinal();
    filled[slot.ordinal()] = ABSENT;
    if (slot == Slot.LEVEL) {
      level = null;
    }
    hasTimestamp &= slot != Slot.TIME;
    boolean found = false;
    for (int number = 0; isObject && !found && number < envelopes.count(); number++) {
      FieldList.Layer layer = envelopes.layer(number);
      found =
          switch (slot) {
            case TIME -> findTime(layer);
            case LEVEL -> findLevel(layer);
            default -> findText(slot, layer);
          };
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
        reading = counts ? next : reading;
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

  private boolean takeTime(FieldList.Layer layer, RecordShape.Candidate candidate) {
    hasTimestamp = fill(Slot.TIME, layer, candidate);
    int nanos = companions[Slot.TIME.ordinal()];
    if (nanos != ABSENT && value(nanos).kind() == Kind.NUMBER) {
      timestamp.setNanos(value(nanos).smallInteger());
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

  /** Its plan, unless it is an envelope, or its time or its level may take two fields. */
  RecordShape.@Nullable Plan plainPlan() {
    RecordShape.Plan plan = envelopes.layer(0).plan();
    RecordShape.Candidate[] times = plan.candidates[Slot.TIME.ordinal()];
    boolean plain =
        envelopes.count() == 1
            && plan.format.wraps() == null
            && !plan.levels.numberBeatsText()
            && (times.length == 0 || times[0].companion() < 0);
    return plain ? plan : null;
  }

  /** The field with the best claim to a slot, whatever its value; null if there is none. */
  @Nullable Value firstCandidate(Slot slot) {
    RecordShape.Candidate[] candidates = envelopes.layer(0).plan().candidates[slot.ordinal()];
    return candidates.length == 0 ? null : valueOf(envelopes.layer(0), candidates[0]);
  }

  /** Marks in {@code uses} the fields that are not ordinary ones. */
  public void markUses(FieldUses uses) {
    uses.clear(fields.size());
    for (int number = 0; isObject && number < envelopes.count(); number++) {
      FieldList.Layer layer = envelopes.layer(number);
      RecordShape.Plan plan = layer.plan();
      for (RecordShape.Candidate error : plan.candidates[Slot.ERROR.ordinal()]) {
        uses.set(layer.landmarks[error.landmark()], FieldUses.Use.ERROR);
      }
      for (int repeat : plan.repeats) {
        uses.set(layer.landmarks[repeat], FieldUses.Use.REPEAT);
      }
      if (layer.openedRow >= 0) {
        uses.set(layer.landmarks[plan.wrapper], FieldUses.Use.REPEAT);
        for (RecordShape.Candidate time : plan.candidates[Slot.TIME.ordinal()]) {
          uses.set(layer.landmarks[time.landmark()], FieldUses.Use.REPEAT);
        }
      }
    }
    for (Slot slot : SLOTS) {
      if (slot != Slot.ERROR && field(slot) != ABSENT && !(slot == Slot.LEVEL && levelSaysMore)) {
        uses.set(field(slot), FieldUses.Use.SLOT);
        // A message's arguments stay among the fields.
        uses.set(slot == Slot.MESSAGE ? ABSENT : companion(slot), FieldUses.Use.SLOT);
      }
    }
  }

  /**
   * Takes in an edited copy of the record. It keeps the parts that it had, as far as they are still
   * there, although the keys that identified its format may be gone.
   *
   * @param lifted whether fields have moved up, and so may fill slots that were empty
   */
  public void replaceBy(Value edited, boolean lifted) {
    @Nullable FieldMark[] marks = new FieldMark[2 * SLOTS.length];
    for (Slot slot : SLOTS) {
      marks[2 * slot.ordinal()] = markOf(slot == Slot.ERROR ? ABSENT : field(slot));
      marks[2 * slot.ordinal() + 1] = markOf(slot == Slot.ERROR ? ABSENT : companion(slot));
    }
    envelopes.flatten(edited, true, prefix != null && Prefixes.isSentence(prefix));
    for (Slot slot : SLOTS) {
      FieldMark mark = marks[2 * slot.ordinal()];
      int field = find(mark);
      filled[slot.ordinal()] = field;
      companions[slot.ordinal()] = find(marks[2 * slot.ordinal() + 1]);
      boolean lost = field == ABSENT && mark != null;
      if (lost && slot == Slot.LEVEL) {
        level = null;
      }
      hasTimestamp &= !(lost && slot == Slot.TIME);
      if (lifted && field == ABSENT && (slot != Slot.LEVEL || level == null)) {
        resolved &= ~(1 << slot.ordinal());
      }
    }
  }

  /** Identifies a field across an edit: its name, and which of the fields of that name it is. */
  private record FieldMark(String name, int occurrence) {}

  private @Nullable FieldMark markOf(int field) {
    return field == ABSENT ? null : new FieldMark(name(field).dotted, fields.occurrence(field));
  }

  private int find(@Nullable FieldMark mark) {
    return mark == null ? ABSENT : fields.find(mark.name(), mark.occurrence());
  }

  /**
   * Whether it is surely from a log: a known format has a part of it, or it has two of a time, a
   * level and a message.
   */
  public boolean isFromLog() {
    if (!isObject) {
      return false;
    }
    int parts = 0;
    for (Slot slot : List.of(Slot.TIME, Slot.LEVEL, Slot.MESSAGE)) {
      if (field(slot) != ABSENT) {
        parts++;
      }
    }
    return parts >= (formatName().equals(LogFormat.UNKNOWN) && !isOpened() ? 2 : 1);
  }

  /**
   * A guess at {@link #isFromLog} by the usual keys alone, for where the formats would load too
   * slowly.
   */
  public static boolean looksLikeLog(Value object) {
    Set<String> keys = new HashSet<>();
    for (Value member = object.firstChild(); member != null; member = member.next()) {
      keys.add(member.key());
    }
    int signs = 0;
    for (Slot slot : List.of(Slot.TIME, Slot.LEVEL, Slot.MESSAGE)) {
      boolean found = false;
      for (SlotKey key : slot.usualKeys()) {
        found |= keys.contains(key.name());
      }
      signs += found ? 1 : 0;
    }
    return signs >= 2 || keys.contains("__REALTIME_TIMESTAMP");
  }

  /** The name of the record itself, from which the names of its fields descend. */
  public FieldName rootName() {
    return vocabulary.root();
  }

  public int fields() {
    return fields.size();
  }

  public FieldName name(int field) {
    return fields.name(field);
  }

  public Value value(int field) {
    return fields.value(field);
  }
}
