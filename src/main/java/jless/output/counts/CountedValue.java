package jless.output.counts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import jless.format.Out;
import jless.json.JsonString;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.json.ValueParser;
import jless.query.sort.ValueKey;
import org.jspecify.annotations.Nullable;

/** A value that is counted, or that names a group. Values are equal, and ordered, by their keys. */
final class CountedValue implements Comparable<CountedValue> {
  /** Also the group of the records that have none. */
  static final CountedValue NULL =
      of(requireNonNull(new ValueParser().parse("null")), Out.inMemory());

  private final byte[] key;
  private final byte[] json;
  private final int hash;

  private CountedValue(byte[] key, byte[] json) {
    this.key = key;
    this.json = json;
    int sum = 0;
    for (byte each : key) {
      sum = 257 * sum + each;
    }
    this.hash = sum;
  }

  /** A copy of a value, whose key is its {@link ValueKey}. */
  static CountedValue of(Value value, Out scratch) {
    ValueKey.write(value, scratch.clear());
    byte[] key = scratch.toByteArray();
    new JsonWriter(scratch.clear(), Layout.MINIFIED).write(value);
    return new CountedValue(key, scratch.toByteArray());
  }

  /** The name of a span of time. Spans are in order of their starts, and come before null. */
  static CountedValue ofSpan(Instant start, String name) {
    byte[] key =
        ByteBuffer.allocate(1 + Long.BYTES)
            .putLong(1, start.toEpochMilli() ^ Long.MIN_VALUE)
            .array();
    return new CountedValue(key, JsonString.quote(name).getBytes(UTF_8));
  }

  /** Whether a value's token is spelled just as this one is. */
  boolean isSpelledAs(Value scalar) {
    return Arrays.equals(json, 0, json.length, scalar.bytes(), scalar.start(), scalar.end());
  }

  /** As minified JSON. */
  String json() {
    return new String(json, UTF_8);
  }

  /** About how many bytes of memory its text takes. */
  int bytes() {
    return key.length + json.length;
  }

  @Override
  public int compareTo(CountedValue other) {
    return Arrays.compareUnsigned(key, other.key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CountedValue that && hash == that.hash && Arrays.equals(key, that.key);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
