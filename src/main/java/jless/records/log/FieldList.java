package jless.records.log;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** The fields of a record, flattened to dotted names. It is filled anew for each record. */
final class FieldList {
  /** One object among a record and the envelopes round it. */
  static final class Layer {
    final Value object = new Value();

    /** For each of its landmarks, the field. */
    final int[] landmarks = new int[RecordShape.MOST_LANDMARKS];

    /** The row of the member whose content is the next layer, and which is left out; or -1. */
    long openedRow;

    private RecordShape.@Nullable Plan plan;

    RecordShape.Plan plan() {
      return requireNonNull(plan);
    }
  }

  private final FieldName.Vocabulary vocabulary;
  private Value[] values = {};
  private FieldName[] names = {};
  private int count;

  FieldList(FieldName.Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  void clear() {
    count = 0;
  }

  /**
   * Adds a layer's fields, and finds its plan.
   *
   * @param all whether to add them all, or only the landmarks
   * @param quoted whether the object is only quoted by a line of text
   */
  void add(Layer layer, boolean all, boolean quoted) {
    FieldName root = vocabulary.root();
    layer.plan =
        addMembers(layer.object, root, vocabulary.emptyShape(), layer, all)
            .plan(vocabulary.formats, quoted);
  }

  private RecordShape addMembers(
      Value container, FieldName parent, RecordShape before, Layer layer, boolean all) {
    RecordShape shape = before;
    for (Value member = container.firstChild(); member != null; member = member.next()) {
      FieldName name = parent.child(member);
      if (!all && !name.isLandmark && !name.leadsToLandmark) {
        continue;
      }
      Kind kind = member.kind();
      if (name.isLandmark && shape.landmarks < RecordShape.MOST_LANDMARKS) {
        layer.landmarks[shape.landmarks] = count;
        shape = shape.then(name, kind, vocabulary);
      }
      if (kind != Kind.OBJECT || !name.isFlattened()) {
        append(name, member);
      } else if ((all || name.leadsToLandmark) && member.row() != layer.openedRow) {
        shape = addMembers(member, name, shape, layer, all);
      }
    }
    return shape;
  }

  private void append(FieldName name, Value member) {
    if (count == values.length) {
      grow();
    }
    values[count].moveTo(member);
    names[count++] = name;
  }

  private void grow() {
    values = Arrays.copyOf(values, 2 * count + 32);
    names = Arrays.copyOf(names, values.length);
    for (int i = count; i < values.length; i++) {
      values[i] = new Value();
    }
  }

  int size() {
    return count;
  }

  FieldName name(int field) {
    return names[field];
  }

  Value value(int field) {
    return values[field];
  }

  /** The field that has this value, or -1. */
  int indexOf(Value value) {
    for (int field = 0; field < count; field++) {
      if (values[field].isAt(value)) {
        return field;
      }
    }
    return -1;
  }

  /** How many fields before this one have the same name. */
  int occurrence(int field) {
    int earlier = 0;
    for (int other = 0; other < field; other++) {
      earlier += names[other].dotted.equals(names[field].dotted) ? 1 : 0;
    }
    return earlier;
  }

  /** That occurrence of a name, or the last if there are fewer; -1 if there is none. */
  int find(String name, int occurrence) {
    int found = -1;
    for (int field = 0, seen = 0; field < count && seen <= occurrence; field++) {
      if (names[field].dotted.equals(name)) {
        found = field;
        seen++;
      }
    }
    return found;
  }
}
