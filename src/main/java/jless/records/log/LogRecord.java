package jless.records.log;

import static java.util.Objects.requireNonNull;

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

  private final FieldName.Vocabulary vocabulary;
  private final FieldList fields;
  private final Envelopes envelopes;
  private final Slots slots;
  private final Timestamp prefixTime;
  private boolean hasPrefixTime;
  private boolean isObject;

  /** The text before it on its line, or all of a text line. */
  private @Nullable Text prefix;

  /** Whether it is a text line, or JSON that one quotes. */
  private boolean isProse;

  /** The start of that line, once it has been asked for. */
  private @Nullable String prose;

  public LogRecord(Recognition recognition) {

    this.vocabulary = new FieldName.Vocabulary(recognition);
    this.fields = new FieldList(vocabulary);
    this.envelopes = new Envelopes(fields);
    this.slots = new Slots(fields, envelopes, recognition);
    this.prefixTime = new Timestamp(recognition.zone());
  }

  /**
   * Takes in a value, and opens any envelope. Returns whether it is an object with members; any
   * other value has no parts, except for the time and the level with which a text line may start.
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
    isObject = kind == Kind.OBJECT;
    prefix =
        value.hasPrefix() ? value.label() : kind.isText() ? Prefixes.startOf(value.token()) : null;
    isProse = prefix != null && (kind.isText() || Prefixes.isSentence(prefix));
    hasPrefixTime = prefix != null && Prefixes.readTime(prefix, prefixTime);
    prose = null;
    slots.reset(!hasPrefixTime);
    if (kind.isObject() || all) {
      envelopes.flatten(value, all, isProse);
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

  /**
   * Its level; null if it has none, or one that is not known. An envelope may have that of the text
   * in it.
   */
  public @Nullable Level level() {
    if (isProse) {
      return TextLines.level(prose());
    }
    Level level = levelInFields();
    if (level != null
        || !isObject
        || envelopes.layer(0).plan().format.wraps() == null
        || field(Slot.MESSAGE) == ABSENT) {
      return level;
    }
    return TextLines.level(TextLines.startOf(value(field(Slot.MESSAGE)).token().inner()));
  }

  private String prose() {
    if (prose == null) {
      prose = TextLines.startOf(requireNonNull(prefix));
    }
    return prose;
  }

  /** Its level, unless that is a word in its line of text. */
  public @Nullable Level levelInFields() {
    return isObject ? slots.level() : null;
  }

  /** Whether it is a text line that has no level, and is only part of the line above. */
  public boolean isContinuation() {
    return !isObject
        && isProse
        && level() == null
        && time() == Timestamp.NONE
        && TextLines.continues(prose());
  }

  /** Whether it is a text line that starts with a time of day, whether or not that can be read. */
  public boolean showsTime() {
    return isProse && TextLines.showsTime(prose());
  }

  /**
   * Its time in nanoseconds since the epoch, or else the time in its prefix; {@link Timestamp#NONE}
   * if it has neither.
   */
  public long time() {
    Timestamp own = timestamp();
    if (own != null) {
      return own.epochNanos();
    }
    return hasPrefixTime || (isProse && TextLines.readTime(prose(), prefixTime))
        ? prefixTime.epochNanos()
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
    return isObject ? slots.timestamp() : null;
  }

  /** The field in a slot, or {@link #ABSENT}. The record inside an envelope has the first say. */
  public int field(Slot slot) {
    return isObject ? slots.field(slot) : ABSENT;
  }

  /** The field that completes the one in a slot, or {@link #ABSENT}. */
  public int companion(Slot slot) {
    return isObject ? slots.companion(slot) : ABSENT;
  }

  /** Its plan, unless it is an envelope, or its time or its level may take two fields. */
  RecordShape.@Nullable Plan plainPlan() {
    RecordShape.Plan plan = envelopes.layer(0).plan();
    RecordShape.Candidate[] times = plan.candidates[Slot.TIME.ordinal()];
    boolean plain =
        envelopes.count() == 1
            && plan.format.wraps() == null
            && plan.format.zone() == null
            && !plan.levels.numberBeatsText()
            && (times.length == 0 || times[0].companion() < 0);
    return plain ? plan : null;
  }

  @Nullable Value firstCandidate(Slot slot) {
    return slots.firstCandidate(slot);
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
        uses.set(plan.wrapper < 0 ? ABSENT : layer.landmarks[plan.wrapper], FieldUses.Use.REPEAT);
        for (RecordShape.Candidate time : plan.candidates[Slot.TIME.ordinal()]) {
          uses.set(layer.landmarks[time.landmark()], FieldUses.Use.REPEAT);
        }
      }
    }
    for (Slot slot : SLOTS) {
      if (slot != Slot.ERROR
          && field(slot) != ABSENT
          && !(slot == Slot.LEVEL && slots.levelSaysMore())) {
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
    slots.keepAcross(() -> envelopes.flatten(edited, true, isProse), lifted);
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
      if (field(slot) != ABSENT && !(slot == Slot.TIME && slots.timeIsGuessed())) {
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
