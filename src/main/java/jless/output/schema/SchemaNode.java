package jless.output.schema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jless.json.KeyTable;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** All that has been seen at one path: the types, how often, some examples, and what is below. */
final class SchemaNode {
  private static final int KINDS = Kind.values().length;

  final long[] counts = new long[KINDS];
  KeyTable<SchemaNode> members = new KeyTable<>();

  /** One shape for all elements, or one for each index. */
  final List<SchemaNode> elements = new ArrayList<>(0);

  final List<byte[]> examples = new ArrayList<>(0);

  /** Whether there was a value that is not among the examples. */
  boolean more;

  /**
   * What stands for the members that have been folded, and for any with a key not in {@link
   * #members}.
   */
  @Nullable SchemaNode anyMember;

  /** How many keys were folded into {@link #anyMember}. Those that came later are not counted. */
  int foldedKeys;

  /** Whether the paths below it have been given up, for lack of room. */
  boolean sealed;

  /** How many bytes its values take in the input, if the schema measures that. */
  long bytes;

  /** The bytes and the row of the largest of those values. */
  long largestBytes;

  long largestRow;

  /** In a part of a schema, the maps that the whole has from here down. */
  KnownMaps maps = KnownMaps.NONE;

  /** In a part of a schema, the node of the whole that this one has been added to. */
  @Nullable SchemaNode counterpart;

  void addExample(byte[] example, int most) {
    for (byte[] known : examples) {
      if (Arrays.equals(known, example)) {
        return;
      }
    }
    if (examples.size() < most) {
      examples.add(example);
    } else {
      more = true;
    }
  }

  /** Adds the counts and the examples of another, but not what is below it. */
  void addAll(SchemaNode other, int mostExamples) {
    for (int kind = 0; kind < counts.length; kind++) {
      counts[kind] += other.counts[kind];
    }
    for (byte[] example : other.examples) {
      addExample(example, mostExamples);
    }
    more |= other.more;
    bytes += other.bytes;
    offerLargest(other.largestBytes, other.largestRow);
  }

  void measure(Value value) {
    long size = value.inputSize();
    bytes += size;
    offerLargest(size, value.row());
  }

  private void offerLargest(long size, long row) {
    if (size > largestBytes) {
      largestBytes = size;
      largestRow = row;
    }
  }

  /** The nodes just below it. */
  List<SchemaNode> children() {
    if (members.isEmpty() && anyMember == null) {
      return elements;
    }
    List<SchemaNode> children = new ArrayList<>(elements);
    members.forEach((_, member) -> children.add(member));
    if (anyMember != null) {
      children.add(anyMember);
    }
    return children;
  }

  /** Gives up the paths below it. */
  void seal() {
    sealed = true;
    members = new KeyTable<>();
    elements.clear();
    anyMember = null;
  }

  long count() {
    long sum = 0;
    for (long count : counts) {
      sum += count;
    }
    return sum;
  }

  long objects() {
    return counts[Kind.OBJECT.ordinal()] + counts[Kind.EMPTY_OBJECT.ordinal()];
  }

  /** How many values there were of each JSON type, the commonest first. */
  Map<String, Long> types() {
    Map<String, Long> byName = new TreeMap<>();
    for (Kind kind : Kind.values()) {
      if (counts[kind.ordinal()] > 0) {
        byName.merge(kind.typeName(), counts[kind.ordinal()], Long::sum);
      }
    }
    Map<String, Long> sorted = new LinkedHashMap<>();
    byName.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .forEach(type -> sorted.put(type.getKey(), type.getValue()));
    return sorted;
  }
}
