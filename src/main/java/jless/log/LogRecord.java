package jless.log;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import jless.json.JsonWriter;
import jless.json.Value;
import jless.json.ValueParser;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One object, understood as a log record: its fields, flattened to dotted names, and which of them
 * fill the {@link Slot}s. It is filled anew for each record, and is good until the next.
 */
public final class LogRecord {
  static final int ABSENT = -1;

  /** More spellings of levels than this are not remembered. */
  private static final int KNOWN_LEVELS = 32;

  private record KnownLevel(ByteBuffer token, @Nullable Level level) {}

  private final FieldName.Rules rules;
  private final Map<String, Level> levelAliases;
  private final List<KnownLevel> knownLevels = new ArrayList<>();
  private final ValueParser parser = new ValueParser();

  /** For each slot, the field that fills it. */
  private final int[] filled = new int[Slot.values().length];

  private final Value object = new Value();
  private int count;
  private Value[] values = {};
  private FieldName[] names = {};

  public LogRecord(LogOptions options) {
    this.rules = new FieldName.Rules(options);
    this.levelAliases = options.levelAliases();
  }

  /** Takes in an object, or the record that Docker has wrapped in it. */
  void read(Value source) {
    flatten(source);
    int message = field(Slot.MESSAGE);
    if (message != ABSENT
        && names[message].dotted.equals("log")
        && values[message].bytes()[values[message].start() + 1] == '{') {
      unwrap(values[message]);
    }
  }

  /** Takes in an object as it is, where {@link #read} would look for a record inside it. */
  void flatten(Value source) {
    object.moveTo(source);
    count = 0;
    Arrays.fill(filled, ABSENT);
    addMembers(source, rules.root());
  }

  private void addMembers(Value container, FieldName parent) {
    for (Value member = container.firstChild(); member != null; member = member.next()) {
      FieldName name = parent.child(member, rules);
      if (member.kind() == Kind.OBJECT) {
        addMembers(member, name);
        continue;
      }
      if (count == values.length) {
        values = Arrays.copyOf(values, 2 * count + 32);
        names = Arrays.copyOf(names, values.length);
        Arrays.setAll(values, i -> i < count ? values[i] : new Value());
      }
      Slot slot = name.slot;
      if (slot != null
          && fits(slot, member)
          && (field(slot) == ABSENT || name.rank < names[field(slot)].rank)) {
        filled[slot.ordinal()] = count;
      }
      values[count].moveTo(member);
      names[count++] = name;
    }
  }

  private static boolean fits(Slot slot, Value value) {
    Kind kind = value.kind();
    return switch (slot) {
      case TIME, LEVEL, LINE, MESSAGE -> kind == Kind.STRING || kind == Kind.NUMBER;
      case LOGGER, CALLER -> kind == Kind.STRING && value.end() - value.start() > 2;
      case ARGUMENTS -> kind == Kind.ARRAY;
      case ERROR -> false;
    };
  }

  /** Docker's json-file driver puts the program's own record in a string. Joins the two. */
  private void unwrap(Value log) {
    Value inner = parser.parse(log.text().strip());
    if (inner == null || inner.kind() != Kind.OBJECT) {
      return;
    }
    String joined =
        JsonWriter.toString(
            json -> {
              json.beginObject();
              for (Value member = inner.firstChild(); member != null; member = member.next()) {
                json.keyOf(member).write(member);
              }
              for (Value member = object.firstChild(); member != null; member = member.next()) {
                if (member.row() != log.row()) {
                  json.keyOf(member).write(member);
                }
              }
              json.end();
            });
    Value whole = parser.parse(joined);
    if (whole != null) {
      flatten(whole);
    }
  }

  /** Its level; null if it has none, or one that is not known. */
  public @Nullable Level level() {
    int field = field(Slot.LEVEL);
    if (field == ABSENT) {
      // Serilog's compact format leaves out the usual level.
      return field(Slot.TIME) != ABSENT && names[field(Slot.TIME)].dotted.equals("@t")
          ? Level.INFO
          : null;
    }
    Value value = values[field];
    for (KnownLevel known : knownLevels) {
      if (value.token().isWrittenAs(known.token().array())) {
        return known.level();
      }
    }
    String text = value.text().strip();
    Level alias = levelAliases.get(text.toLowerCase(Locale.ROOT));
    Level level = alias != null ? alias : Level.of(text);
    if (knownLevels.size() < KNOWN_LEVELS) {
      knownLevels.add(
          new KnownLevel(
              ByteBuffer.wrap(Arrays.copyOfRange(value.bytes(), value.start(), value.end())),
              level));
    }
    return level;
  }

  /** A quick guess at whether an object is a log record: two of a time, a level and a message. */
  public static boolean isLikely(Value object) {
    Set<String> keys = new HashSet<>();
    for (Value member = object.firstChild(); member != null; member = member.next()) {
      keys.add(member.key());
    }
    int signs = 0;
    for (Slot slot : List.of(Slot.TIME, Slot.LEVEL, Slot.MESSAGE)) {
      signs += Collections.disjoint(keys, slot.keys()) ? 0 : 1;
    }
    return signs >= 2;
  }

  FieldName.Rules rules() {
    return rules;
  }

  /** The object whose fields these are. */
  Value object() {
    return object;
  }

  int fields() {
    return count;
  }

  /** The field in a slot, or {@link #ABSENT}. */
  int field(Slot slot) {
    return filled[slot.ordinal()];
  }

  FieldName name(int field) {
    return names[field];
  }

  Value value(int field) {
    return values[field];
  }

  /** Whether a field is shown in a slot rather than among the others. */
  boolean fillsSlot(int field) {
    Slot slot = names[field].slot;
    return slot != null
        && field(slot) == field
        && slot != Slot.ARGUMENTS
        && (slot != Slot.LINE || field(Slot.CALLER) != ABSENT);
  }
}
