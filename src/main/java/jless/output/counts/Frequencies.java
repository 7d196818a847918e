package jless.output.counts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.base.Words;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.query.sort.ValueKey;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Counts equal values in bounded memory. When it is full it takes the median count off every value
 * and forgets those that are left with none (Misra and Gries), so a frequent value is never lost.
 */
final class Frequencies {
  static final int MOST_VALUES = 50_000;
  private static final long MOST_BYTES = 6 << 20;
  private static final int RECENT_BITS = 8;

  /** A {@link ValueKey}, with how often it came and how it was first written. */
  static final class Entry implements Comparable<Entry> {
    byte[] key = {};
    int length;
    int hash;
    byte[] json = {};
    long firstPosition;

    /** Its value, if it is a number; otherwise NaN. */
    double number;

    long count;

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entry that && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public int compareTo(Entry other) {
      return Arrays.compareUnsigned(key, 0, length, other.key, 0, other.length);
    }
  }

  private final Map<Entry, Entry> entries = new HashMap<>();

  // The entries of some short tokens that have come before, which are found again without making
  // their keys.
  private final @Nullable Entry[] recent = new Entry[1 << RECENT_BITS];
  private final long[] recentTokens = new long[1 << RECENT_BITS];

  private final Entry probe = new Entry();
  private final Out scratch = Out.inMemory();
  private long bytes;
  private long error;

  /** Counts the value at a position in the input, and returns its entry. */
  Entry add(Value value, long position) {
    int length = value.end() - value.start();
    if (value.isContainer()
        || length > Long.BYTES
        || value.start() + Long.BYTES > value.bytes().length) {
      return addByKey(value, position);
    }
    long token = Words.get(value.bytes(), value.start()) << (Long.SIZE - Byte.SIZE * length);
    int place = (int) ((token * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - RECENT_BITS));
    Entry known = recent[place];
    if (known != null && recentTokens[place] == token && position > known.firstPosition) {
      known.count++;
      return known;
    }
    Entry entry = addByKey(value, position);
    recent[place] = entry;
    recentTokens[place] = token;
    return entry;
  }

  private Entry addByKey(Value value, long position) {
    ValueKey.write(value, scratch.clear());
    probe.key = scratch.array();
    probe.length = scratch.size();
    probe.hash = 0;
    for (int i = 0; i < probe.length; i++) {
      probe.hash = 257 * probe.hash + probe.key[i];
    }
    Entry known = entries.get(probe);
    if (known != null) {
      if (position < known.firstPosition) {
        known.json = spellingOf(value);
        known.firstPosition = position;
      }
      known.count++;
      return known;
    }
    Entry fresh = new Entry();
    fresh.key = Arrays.copyOf(probe.key, probe.length);
    fresh.length = probe.length;
    fresh.hash = probe.hash;
    fresh.json = spellingOf(value);
    fresh.firstPosition = position;
    fresh.number =
        value.kind() == Kind.NUMBER
            ? Double.parseDouble(new String(fresh.json, UTF_8))
            : Double.NaN;
    fresh.count = 1;
    put(fresh);
    return fresh;
  }

  private byte[] spellingOf(Value value) {
    new JsonWriter(scratch.clear(), Layout.MINIFIED).write(value);
    return scratch.toByteArray();
  }

  void addAll(Frequencies other) {
    error += other.error;
    for (Entry entry : other.entries.values()) {
      Entry known = entries.get(entry);
      if (known == null) {
        put(entry);
      } else {
        known.count += entry.count;
        if (entry.firstPosition < known.firstPosition) {
          known.json = entry.json;
          known.firstPosition = entry.firstPosition;
        }
      }
    }
  }

  private void put(Entry entry) {
    if (entries.size() >= MOST_VALUES || (bytes > MOST_BYTES && entries.size() > 1)) {
      long[] counts = entries.values().stream().mapToLong(each -> each.count).sorted().toArray();
      long median = counts[counts.length / 2];
      entries.values().forEach(each -> each.count -= median);
      entries.values().removeIf(each -> each.count <= 0);
      bytes =
          entries.values().stream().mapToLong(each -> each.length + (long) each.json.length).sum();
      error += median;
      Arrays.fill(recent, null);
    }
    entries.put(entry, entry);
    bytes += entry.length + (long) entry.json.length;
  }

  /** By how much any count may be too low; 0 if all are exact. */
  long error() {
    return error;
  }

  /** The values in their own order. */
  List<Entry> sorted() {
    return entries.values().stream().sorted().toList();
  }
}
