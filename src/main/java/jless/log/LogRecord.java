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
import jless.document.Cursor;
import jless.document.ValueParser;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.source.MemoryStore;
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

  private Page page = new PageBuffer(new MemoryStore(new byte[0]));
  private int start;
  private int count;
  private int[] rows = new int[32];
  private FieldName[] names = new FieldName[32];

  public LogRecord(LogOptions options) {
    this.rules = new FieldName.Rules(options);
    this.levelAliases = options.levelAliases();
  }

  /** Takes in the object at a row, which lies wholly in the page. */
  public LogRecord read(Page source, int row) {
    flatten(source, row);
    int message = field(Slot.MESSAGE);
    if (message != ABSENT
        && names[message].dotted.equals("log")
        && page.bytes()[page.start(rows[message]) + 1] == '{') {
      unwrap(rows[message]);
    }
    return this;
  }

  /** Takes in an object as it is, where {@link #read} would look for a record inside it. */
  void flatten(Page source, int row) {
    page = source;
    start = row;
    count = 0;
    Arrays.fill(filled, ABSENT);
    if (page.kind(row) == Kind.OBJECT) {
      addMembers(row, rules.root());
    }
  }

  /** Returns the row after the object. */
  private int addMembers(int object, FieldName parent) {
    int row = object + 1;
    while (!page.kind(row).isCloser()) {
      FieldName name = parent.child(page, row, rules);
      Kind kind = page.kind(row);
      if (kind == Kind.OBJECT) {
        row = addMembers(row, name);
        continue;
      }
      if (count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * count);
        names = Arrays.copyOf(names, 2 * count);
      }
      Slot slot = name.slot;
      if (slot != null
          && fits(slot, kind, row)
          && (field(slot) == ABSENT || name.rank < names[field(slot)].rank)) {
        filled[slot.ordinal()] = count;
      }
      rows[count] = row;
      names[count++] = name;
      row = page.lastRowOf(row) + 1;
    }
    return row + 1;
  }

  private boolean fits(Slot slot, Kind kind, int row) {
    return switch (slot) {
      case TIME, LEVEL, LINE, MESSAGE -> kind == Kind.STRING || kind == Kind.NUMBER;
      case LOGGER, CALLER -> kind == Kind.STRING && page.end(row) - page.start(row) > 2;
      case ARGUMENTS -> kind == Kind.ARRAY;
      case ERROR -> false;
    };
  }

  /** Docker's json-file driver puts the program's own record in a string. Joins the two. */
  private void unwrap(int logRow) {
    String inner = Cursor.within(page, logRow).text().strip();
    Cursor parsed = parser.parse(inner);
    if (parsed == null || parsed.kind() != Kind.OBJECT) {
      return;
    }
    Out joined = Out.inMemory();
    new Printer(joined, Layout.MINIFIED).print(parsed);
    Out all = Out.inMemory().write(joined.array(), 0, joined.size() - 1);
    for (int row = start + 1; !page.kind(row).isCloser(); row = page.lastRowOf(row) + 1) {
      if (row != logRow) {
        all.write(',').write(page.bytes(), page.keyStart(row), page.keyEnd(row)).write(':');
        new Printer(all, Layout.MINIFIED).print(Cursor.within(page, row));
      }
    }
    Cursor whole = parser.parse(all.write('}').array(), all.size());
    if (whole != null) {
      flatten(whole.page(), 0);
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
    int from = page.start(rows[field]);
    int to = page.end(rows[field]);
    for (KnownLevel known : knownLevels) {
      if (Arrays.equals(
          page.bytes(), from, to, known.token().array(), 0, known.token().capacity())) {
        return known.level();
      }
    }
    String text = value(field).text().strip();
    Level alias = levelAliases.get(text.toLowerCase(Locale.ROOT));
    Level level = alias != null ? alias : Level.of(text);
    if (knownLevels.size() < KNOWN_LEVELS) {
      knownLevels.add(new KnownLevel(ByteBuffer.wrap(page.copy(from, to)), level));
    }
    return level;
  }

  /** A quick guess at whether an object is a log record: two of a time, a level and a message. */
  public static boolean isLikely(Page page, int object) {
    Set<String> keys = new HashSet<>();
    for (int row = object + 1; !page.kind(row).isCloser(); row = page.lastRowOf(row) + 1) {
      keys.add(Cursor.within(page, row).key());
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

  Page page() {
    return page;
  }

  /** The row of the object itself. */
  int start() {
    return start;
  }

  int fields() {
    return count;
  }

  /** The field in a slot, or {@link #ABSENT}. */
  int field(Slot slot) {
    return filled[slot.ordinal()];
  }

  int row(int field) {
    return rows[field];
  }

  FieldName name(int field) {
    return names[field];
  }

  Cursor value(int field) {
    return Cursor.within(page, rows[field]);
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
