package jless.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jless.base.Glob;
import jless.format.Characters;
import jless.json.KeyTable;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** The dotted name of a field, with all that follows from the name, worked out once. */
public final class FieldName {
  static final List<String> TEMPLATE_KEYS = List.of("@mt", "MessageTemplate");

  /** What all the names of one stream share. */
  static final class Rules {
    /** Beyond this many names and shapes, as when keys are ids, they are learned afresh. */
    private static final int MOST_NAMES = 20_000;

    final FormatTable formats;
    private final List<Predicate<String>> first;
    private final List<Predicate<String>> highlight;
    private final List<Predicate<String>> include;
    private final List<Predicate<String>> exclude;
    private final List<Predicate<String>> lift;
    private final Predicate<String> secret;
    private FieldName root;
    private RecordShape emptyShape = new RecordShape();
    private int names;

    Rules(Recognition recognition, LogOptions.Fields fields) {
      this.formats = new FormatTable(recognition);
      this.first = globs(fields.first());
      this.highlight = globs(fields.highlight());
      this.include = globs(fields.include());
      this.exclude = globs(fields.exclude());
      this.lift = globs(fields.lift());
      this.secret = isSecret(fields.redact());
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

  /** Its rank among the fields to show first, if it is not one of them. */
  static final int NOT_FIRST = Integer.MAX_VALUE;

  /**
   * A longer name is not passed on whole to the fields inside, or the names of a deep record would
   * take memory in the square of its depth.
   */
  private static final int LONGEST_PARENT = 256;

  final String dotted;
  private final boolean isRoot;

  /** The name as it is printed. */
  final byte[] label;

  /** Whether some format mentions it, and whether one mentions a field inside it. */
  final boolean isLandmark;

  final boolean leadsToLandmark;

  /** Whether it is one of Serilog's names for a message template. */
  final boolean isTemplate;

  final int firstRank;
  final boolean highlighted;
  final boolean included;
  final boolean excluded;
  final boolean redacted;
  final boolean lifted;

  // For eliding: the value it last had, and in which record.
  byte[] lastValue = {};
  long lastRecord = -2;

  private final KeyTable<FieldName> children = new KeyTable<>();

  /** With no parent it is the name of the record itself. */
  private FieldName(@Nullable FieldName parent, String key, Rules rules) {

    String name = parent == null || parent.isRoot ? key : parent.tail() + "." + key;
    dotted = name;
    isRoot = parent == null;
    label = Characters.safe(name.isEmpty() ? "\"\"" : name).getBytes(UTF_8);
    isLandmark = rules.formats.isLandmark(name);
    leadsToLandmark = rules.formats.leadsToLandmark(name);
    isTemplate = TEMPLATE_KEYS.contains(name);
    int first = indexOfMatch(rules.first, name);
    firstRank = parent == null ? NOT_FIRST : first >= 0 ? first : parent.firstRank;
    highlighted =
        parent != null && (parent.highlighted || indexOfMatch(rules.highlight, name) >= 0);
    included = parent != null && (parent.included || indexOfMatch(rules.include, name) >= 0);
    excluded = indexOfMatch(rules.exclude, name) >= 0;
    lifted = indexOfMatch(rules.lift, name) >= 0;
    redacted = rules.secret.test(name);
  }

  /** Whether an object of this name is shown as dotted fields, rather than as JSON. */
  boolean isFlattened() {
    return dotted.length() <= LONGEST_PARENT;
  }

  private String tail() {
    return isFlattened() ? dotted : dotted.substring(dotted.length() - LONGEST_PARENT);
  }

  /** The name of a member of the object that has this name. */
  FieldName child(Value member, Rules rules) {
    FieldName known = children.get(member);
    if (known != null) {
      return known;
    }
    rules.noteGrowth();
    return children.put(member, new FieldName(this, member.key(), rules));
  }

  /** A test of dotted names. A secret is one at any depth, and however its key is capitalised. */
  public static Predicate<String> isSecret(List<String> secrets) {
    List<Predicate<String>> globs =
        globs(
            secrets.stream()
                .map(secret -> secret.toLowerCase(Locale.ROOT))
                .flatMap(secret -> Stream.of(secret, "*." + secret))
                .toList());
    return name -> indexOfMatch(globs, name.toLowerCase(Locale.ROOT)) >= 0;
  }

  private static int indexOfMatch(List<Predicate<String>> globs, String name) {
    for (int i = 0; i < globs.size(); i++) {
      if (globs.get(i).test(name)) {
        return i;
      }
    }
    return -1;
  }

  private static List<Predicate<String>> globs(List<String> names) {
    return names.stream().map(name -> Glob.compile(name.replaceFirst("^\\.", ""), false)).toList();
  }
}
