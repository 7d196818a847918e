package jless.records.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.records.formats.Level;
import jless.records.formats.LogFormat;
import jless.records.formats.Slot;
import jless.records.formats.SlotKey;
import jless.records.time.Timestamp;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The <em>landmarks</em> of a record in order, with their kinds. A landmark is a field that some
 * format mentions. Records of one shape have one format, so that is worked out once for them all.
 * The shapes of a log form a tree, in which each landmark is a step down.
 */
final class RecordShape {
  /** A record's further landmarks are taken for ordinary fields. */
  static final int MOST_LANDMARKS = 128;

  /** A landmark that may fill a slot, and its companion or -1, by their places among landmarks. */
  record Candidate(int landmark, int companion, SlotKey.Trust trust) {
    /** Whether a time that was read from it beats the later ones among so many candidates. */
    boolean settlesTime(Timestamp time, int candidates) {
      return time.isDated() || trust != SlotKey.Trust.USUAL || candidates == 1;
    }
  }

  /** Where the parts of the records of one shape are. */
  static final class Plan {
    final LogFormat format;
    final LevelReader levels;
    final @Nullable Level defaultLevel;

    /** By slot, best first. */
    final Candidate[][] candidates = new Candidate[Slot.values().length][];

    final int[] repeats;

    /** The landmark that holds an envelope's content, or -1. */
    final int wrapper;

    /** Whether it is an envelope whose content is an object, and not a string that holds one. */
    final boolean wrapsObject;

    /** Whether it has OTLP's typed values or attributes. */
    final boolean isOtlp;

    private Plan(List<RecordShape> path, @Nullable LogFormat given, FormatTable table) {
      Map<String, Kind> kinds = new HashMap<>();
      List<String> names = new ArrayList<>();
      for (RecordShape step : path) {
        kinds.putIfAbsent(step.name, step.kind);
        names.add(step.name);
      }
      format = given != null ? given : table.formatOf(kinds);
      levels = table.levelsOf(format);
      defaultLevel = table.isOverridden(format) ? null : format.defaultLevel();
      for (Slot slot : Slot.values()) {
        List<Candidate> found = new ArrayList<>();
        for (SlotKey key : table.keys(format, slot)) {
          Kind kind = kinds.get(key.name());
          Kind other = kinds.get(key.companion());
          boolean completes =
              other != null && (slot == Slot.MESSAGE ? other == Kind.ARRAY : isText(other));
          if (kind != null && fits(slot, kind)) {
            found.add(
                new Candidate(
                    names.indexOf(key.name()),
                    completes ? names.indexOf(key.companion()) : -1,
                    key.trust()));
          }
        }
        candidates[slot.ordinal()] = found.toArray(new Candidate[0]);
      }
      repeats =
          format.repeats().stream()
              .filter(name -> isText(kinds.get(name)))
              .mapToInt(names::indexOf)
              .toArray();
      Kind wrapped = kinds.get(format.wraps());
      wrapsObject = wrapped == Kind.OBJECT && Envelopes.OBJECT_CONTENT.contains(format.wraps());
      wrapper =
          wrapped == Kind.STRING || wrapped == Kind.ARRAY ? names.indexOf(format.wraps()) : -1;
      isOtlp =
          format.name().equals("otlp")
              && (wrapped == Kind.OBJECT || kinds.get(OtlpRecord.ATTRIBUTES) == Kind.ARRAY);
    }

    private static boolean isText(@Nullable Kind kind) {
      return kind == Kind.STRING || kind == Kind.NUMBER;
    }

    private static boolean fits(Slot slot, Kind kind) {
      return switch (slot) {
        case TIME, LEVEL, MESSAGE -> isText(kind);
        case LOGGER, CALLER -> kind == Kind.STRING;
        case ERROR -> kind != Kind.OBJECT;
      };
    }
  }

  final int landmarks;
  private final @Nullable RecordShape parent;
  private final String name;
  private final Kind kind;
  private final Map<String, RecordShape> successors = new HashMap<>();

  /** Another successor of the same parent, with the same name. */
  private @Nullable RecordShape otherKind;

  private @Nullable Plan plan;
  private @Nullable Plan quotedPlan;

  // The step that was last taken from here, which is nearly always the next one too.
  private @Nullable FieldName lastName;
  private RecordShape last = this;

  /** The shape of a record with no landmarks. */
  RecordShape() {
    this(null, "", Kind.NULL);
  }

  private RecordShape(@Nullable RecordShape parent, String name, Kind kind) {
    this.parent = parent;
    this.name = name;
    this.kind = kind;
    this.landmarks = parent == null ? 0 : parent.landmarks + 1;
  }

  /** This shape with one more landmark. */
  @SuppressWarnings("ReferenceEquality") // Only a short cut.
  RecordShape then(FieldName landmark, Kind its, FieldName.Vocabulary vocabulary) {
    if (landmark != lastName || its != last.kind) {
      step(landmark, its, vocabulary);
    }
    return last;
  }

  private void step(FieldName landmark, Kind its, FieldName.Vocabulary vocabulary) {
    RecordShape known = successors.get(landmark.dotted);
    while (known != null && known.kind != its) {
      known = known.otherKind;
    }
    if (known == null) {
      vocabulary.noteGrowth();
      known = new RecordShape(this, landmark.dotted, its);
      known.otherKind = successors.put(landmark.dotted, known);
    }
    lastName = landmark;
    last = known;
  }

  /** {@code quoted} says that the record is only quoted by a line of text. */
  Plan plan(FormatTable table, boolean quoted) {
    Plan known = quoted ? quotedPlan : plan;
    if (known == null) {
      List<RecordShape> path = new ArrayList<>();
      for (RecordShape step = this; step.parent != null; step = step.parent) {
        path.addFirst(step);
      }
      known = new Plan(path, quoted ? LogFormat.quoted() : null, table);
      if (quoted) {
        quotedPlan = known;
      } else {
        plan = known;
      }
    }
    return known;
  }
}
