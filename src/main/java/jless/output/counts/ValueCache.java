package jless.output.counts;

import jless.format.Out;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** Copies values to be counted, and reuses the copies of recent short ones. For one thread. */
final class ValueCache {
  private static final int BITS = 10;
  private static final int LONGEST = 128;

  private final @Nullable CountedValue[] recent = new CountedValue[1 << BITS];
  private final Out scratch = Out.inMemory();

  CountedValue copyOf(Value value) {
    if (value.isContainer() || value.end() - value.start() > LONGEST) {
      return CountedValue.of(value, scratch);
    }
    int place = placeOf(value.bytes(), value.start(), value.end());
    CountedValue known = recent[place];
    if (known == null || !known.isSpelledAs(value)) {
      known = CountedValue.of(value, scratch);
      recent[place] = known;
    }
    return known;
  }

  private static int placeOf(byte[] bytes, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + bytes[i];
    }
    return (hash * 0x9E3779B9) >>> (Integer.SIZE - BITS);
  }
}
