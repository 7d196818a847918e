package jless.diff;

import com.dynatrace.hash4j.hashing.HashStream64;
import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import jless.format.Out;
import jless.json.JsonString;
import jless.json.Text;
import jless.json.Value;
import jless.query.sort.ValueKey;
import jless.scan.page.Kind;

/**
 * Hashes the values of one document by what they mean. Layout, the order of keys and the spelling
 * of numbers and escapes make no difference, and nor do the ignored fields.
 */
final class ValueHasher {
  /** Its seed is drawn for each run, so that no input can be made to hide a change. */
  private static final Hasher64 HASHER = Hashing.komihash5_0(new Random().nextLong());

  /**
   * The hashes of larger containers are kept, or a change deep down would cost a pass for each
   * level.
   */
  private static final int SMALLEST_KEPT = 4096;

  private static final int MOST_KEPT = 50_000;
  private static final int MOST_FEATURES = 128;

  private static final int STRING = 1;
  private static final int TEXT = 2;
  private static final int OTHER_SCALAR = 3;
  private static final int ARRAY = 4;
  private static final int OBJECT = 5;

  private final boolean ignoresOrder;
  private final Map<Long, Long> keptByRow = new HashMap<>();
  private final Out scratch = Out.inMemory();

  ValueHasher(boolean ignoresOrder) {
    this.ignoresOrder = ignoresOrder;
  }

  static long combine(long one, long other) {
    return HASHER.hashLongLongToLong(one, other);
  }

  static long hashOf(String text) {
    return HASHER.hashCharsToLong(text);
  }

  /** The hash of a value, whose place tells what is ignored in it. */
  long hashOf(Value value, IgnoredFields place) {
    Long kept = value.isContainer() && !keptByRow.isEmpty() ? keptByRow.get(value.row()) : null;
    return kept != null ? kept : hash(value, place);
  }

  long hashOfKey(Value member) {
    return hashOfString(member.label());
  }

  /** Adds the keys that an object has more than once to a set. */
  void addRepeatedKeys(Value object, Set<String> repeated) {
    try (KeyCounts keys = new KeyCounts()) {
      for (Value member = object.firstChild(); member != null; member = member.next()) {
        if (keys.add(hashOfKey(member)) == 1) {
          repeated.add(member.key());
        }
      }
    }
  }

  private long hash(Value value, IgnoredFields place) {
    Kind kind = value.kind();
    if (!kind.isObject() && !kind.isArray()) {
      return hashOfScalar(value);
    }
    long hash = kind.isObject() ? hashOfObject(value, place) : hashOfArray(value, place);
    if (value.inputSize() >= SMALLEST_KEPT) {
      if (keptByRow.size() >= MOST_KEPT) {
        keptByRow.clear();
      }
      keptByRow.put(value.row(), hash);
    }
    return hash;
  }

  /** The order of the members counts only among those that have the same key. */
  private long hashOfObject(Value object, IgnoredFields place) {
    long sum = 0;
    try (KeyCounts keys = new KeyCounts()) {
      for (Value member = object.firstChild(); member != null; member = member.next()) {
        IgnoredFields inside = place.inside(member);
        if (inside != null) {
          long key = hashOfKey(member);
          sum += combine(key + keys.add(key), hash(member, inside));
        }
      }
    }
    return combine(OBJECT, sum);
  }

  private long hashOfArray(Value array, IgnoredFields place) {
    long all = 0;
    for (Value element = array.firstChild(); element != null; element = element.next()) {
      long hash = hash(element, place);
      all = ignoresOrder ? all + hash : combine(all, hash);
    }
    return combine(ARRAY, all);
  }

  long hashOfScalar(Value value) {
    if (value.kind() == Kind.STRING) {
      return combine(STRING, hashOfString(value.token()));
    }
    ValueKey.write(value, scratch.clear());
    return combine(
        value.kind().isText() ? TEXT : OTHER_SCALAR,
        HASHER.hashBytesToLong(scratch.array(), 0, scratch.size()));
  }

  private long hashOfString(Text quoted) {
    int from = quoted.from() + 1;
    int to = quoted.to() - 1;
    if (quoted.isInMemory() && !JsonString.hasEscapes(quoted.bytes(), from, to)) {
      return HASHER.hashBytesToLong(quoted.bytes(), from, to - from);
    }
    HashStream64 stream = HASHER.hashStream();
    quoted
        .inner()
        .inPieces(
            scratch,
            (out, bytes, start, end) -> {
              JsonString.writeDecoded(out.clear(), bytes, start, end);
              stream.putBytes(out.array(), 0, out.size());
              return out;
            });
    return stream.getAsLong();
  }

  /**
   * The sorted hashes of the first scalars in a container, each with its keys; none for a scalar.
   */
  long[] featuresOf(Value value, IgnoredFields place) {
    long[] features = new long[value.isContainer() ? MOST_FEATURES : 0];
    long[] found = Arrays.copyOf(features, addFeatures(value, place, 0, features, 0));
    Arrays.sort(found);
    return found;
  }

  /** Returns how many there are then. */
  private int addFeatures(
      Value container, IgnoredFields place, long keys, long[] features, int before) {
    int count = before;
    for (Value child = container.firstChild();
        child != null && count < features.length;
        child = child.next()) {
      IgnoredFields inside = place.inside(child);
      long itsKeys = child.hasKey() ? combine(keys, hashOfKey(child)) : keys;
      if (inside != null && child.isContainer()) {
        count = addFeatures(child, inside, itsKeys, features, count);
      } else if (inside != null) {
        features[count++] = combine(itsKeys, hashOfScalar(child));
      }
    }
    return count;
  }
}
