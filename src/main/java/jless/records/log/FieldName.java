package jless.records.log;

import java.util.List;
import jless.json.KeyTable;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** The dotted name of a field, with what the log formats say of it, worked out once. */
public final class FieldName {
  /** Serilog's names for a message template. */
  public static final List<String> TEMPLATE_KEYS = List.of("@mt", "MessageTemplate");

  /** The names and shapes that one reader has met. */
  static final class Vocabulary {
    /** Beyond this many names and shapes, as when keys are ids, they are learned afresh. */
    private static final int MOST_NAMES = 20_000;

    final FormatTable formats;
    private FieldName root;
    private RecordShape emptyShape = new RecordShape();
    private int names;

    Vocabulary(Recognition recognition) {
      this.formats = new FormatTable(recognition);
      this.root = new FieldName(null, "", this);
    }

    FieldName root() {
      if (names > MOST_NAMES) {
        names = 0;
        root = new FieldName(null, "", this);
        emptyShape = new RecordShape();
      }
      return root;
    }

    RecordShape emptyShape() {
      return emptyShape;
    }

    void noteGrowth() {
      names++;
    }
  }

  /**
   * A longer name is not passed on whole to the fields inside, or the names of a deep record would
   * take memory in the square of its depth.
   */
  private static final int LONGEST_PARENT = 256;

  public final String dotted;

  /** Null for the name of the record itself. */
  public final @Nullable FieldName parent;

  /** A small number for tables that go by name. It may be given again once names are forgotten. */
  public final int number;

  /** Whether some format mentions it. */
  final boolean isLandmark;

  /** Whether some format mentions a field inside it. */
  final boolean leadsToLandmark;

  final boolean isTemplate;

  private final Vocabulary vocabulary;
  private final KeyTable<FieldName> children = new KeyTable<>();

  private FieldName(@Nullable FieldName parent, String key, Vocabulary vocabulary) {
    this.dotted = parent == null || parent.parent == null ? key : parent.tail() + "." + key;
    this.parent = parent;
    this.number = vocabulary.names;
    this.vocabulary = vocabulary;
    this.isLandmark = vocabulary.formats.isLandmark(dotted);
    this.leadsToLandmark = vocabulary.formats.leadsToLandmark(dotted);
    this.isTemplate = TEMPLATE_KEYS.contains(dotted);
  }

  /** Whether an object of this name is shown as dotted fields, rather than as JSON. */
  boolean isFlattened() {
    return dotted.length() <= LONGEST_PARENT;
  }

  private String tail() {
    return isFlattened() ? dotted : dotted.substring(dotted.length() - LONGEST_PARENT);
  }

  /** The name of a member of the object that has this name. */
  public FieldName child(Value member) {
    FieldName known = children.get(member);
    if (known != null) {
      return known;
    }
    vocabulary.noteGrowth();
    return children.put(member, new FieldName(this, member.key(), vocabulary));
  }
}
