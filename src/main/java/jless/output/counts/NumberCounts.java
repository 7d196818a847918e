package jless.output.counts;

import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * How often each number has come. Those whose digits fit in a long are in a hash table of two longs
 * to an entry, a quarter of the memory that a map of objects takes.
 */
final class NumberCounts {
  /** An entry's second long has its count above this many bits of its scale. */
  private static final int SCALE_BITS = Short.SIZE;

  /** A number in {@link #longNumbers} takes as much memory as this many in the table. */
  private static final int WEIGHT_OF_LONG = 4;

  private long[] table = new long[4];
  private int entries;
  private @Nullable Map<BigDecimal, Long> longNumbers;

  /** Counts {@code digits} divided by ten to the power of {@code scale}. */
  void add(long digits, int scale) {
    int at = find(digits, (short) scale);
    if (table[at + 1] == 0) {
      if (8 * ++entries > 3 * table.length) {
        grow();
        at = find(digits, (short) scale);
      }
      table[at] = digits;
      table[at + 1] = Short.toUnsignedLong((short) scale);
    }
    table[at + 1] += 1 << SCALE_BITS;
  }

  void add(BigDecimal number) {
    if (longNumbers == null) {
      longNumbers = new TreeMap<>();
    }
    longNumbers.merge(number, 1L, Long::sum);
  }

  /** Where a number's entry is, or else the empty one in which it belongs. */
  private int find(long digits, short scale) {
    int mask = table.length - 2;
    int at = (int) (((digits + scale) * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & mask;
    while (table[at + 1] != 0 && (table[at] != digits || (short) table[at + 1] != scale)) {
      at = (at + 2) & mask;
    }
    return at;
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from + 1] != 0) {
        System.arraycopy(old, from, table, find(old[from], (short) old[from + 1]), 2);
      }
    }
  }

  /** The memory that it takes, in entries of the table. */
  int weight() {
    return entries + (longNumbers == null ? 0 : WEIGHT_OF_LONG * longNumbers.size());
  }

  /** Gives each number with its count, in no order. 1.0 and 1 may come apart. */
  void forEach(ObjLongConsumer<BigDecimal> action) {
    for (int at = 0; at < table.length; at += 2) {
      if (table[at + 1] != 0) {
        action.accept(
            BigDecimal.valueOf(table[at], (short) table[at + 1]), table[at + 1] >>> SCALE_BITS);
      }
    }
    if (longNumbers != null) {
      longNumbers.forEach(action::accept);
    }
  }
}
