package jless.output.schema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jless.json.KeyTable;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** All that has been seen at one path: the types, how often, some examples, and what is below. */
final class SchemaNode {
  private static final int KINDS = Kind.values().length;

  final long[] counts = new long[KINDS];
  final KeyTable<SchemaNode> members = new KeyTable<>();

  /** One shape for all elements, or one for each index. */
  final List<SchemaNode> elements = new ArrayList<>(0);

  final List<byte[]> examples = new ArrayList<>(0);

  /** Whether there was a value that is not among the examples. */
  boolean more;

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
  }

  long count() {
    return Arrays.stream(counts).sum();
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
