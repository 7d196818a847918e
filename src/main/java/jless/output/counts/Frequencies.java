package jless.output.counts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts equal pairs of a group and a value in bounded memory. When it is full it takes the median
 * count off every pair and forgets those that are left with none (Misra and Gries), so a frequent
 * pair is never lost.
 *
 * @param <T> what its user keeps with each pair
 */
final class Frequencies<T> {
  private static final long MOST_BYTES = 6 << 20;
  private static final int RECENT = 1 << 10;

  /** A pair as it was first spelled, and how often it has come. */
  static final class Entry<T> implements Comparable<Entry<T>> {
    final CountedValue group;
    final CountedValue value;
    long count;
    @Nullable T details;

    Entry(CountedValue group, CountedValue value) {
      this.group = group;
      this.value = value;
    }

    private long bytes() {
      return group.bytes() + (long) value.bytes();
    }

    @Override
    public int compareTo(Entry<T> other) {
      int order = group.compareTo(other.group);
      return order != 0 ? order : value.compareTo(other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entry<?> that && group.equals(that.group) && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return hash(group, value);
    }
  }

  /** The very objects with which an entry was last asked for. */
  private record Lookup<T>(CountedValue group, CountedValue value, Entry<T> entry) {}

  private final Map<Entry<T>, Entry<T>> entries = new HashMap<>();

  /** The cores reuse their copies of values, so most pairs are found without comparing bytes. */
  private final List<@Nullable Lookup<T>> recent =
      new ArrayList<>(Collections.nCopies(RECENT, null));

  private final int mostPairs;
  private long bytes;
  private long error;

  Frequencies(int mostPairs) {
    this.mostPairs = mostPairs;
  }

  private static int hash(CountedValue group, CountedValue value) {
    return 31 * group.hashCode() + value.hashCode();
  }

  /** Counts a pair, and returns its entry. */
  @SuppressWarnings("ReferenceEquality")
  Entry<T> add(CountedValue group, CountedValue value) {
    int place = hash(group, value) & (RECENT - 1);
    Lookup<T> last = recent.get(place);
    if (last == null || last.group() != group || last.value() != value) {
      last = new Lookup<>(group, value, find(new Entry<>(group, value)));
      recent.set(place, last);
    }
    last.entry().count++;
    return last.entry();
  }

  private Entry<T> find(Entry<T> fresh) {
    Entry<T> known = entries.get(fresh);
    if (known != null) {
      return known;
    }
    if (entries.size() >= mostPairs || (bytes > MOST_BYTES && entries.size() > 1)) {
      forgetRare();
    }
    entries.put(fresh, fresh);
    bytes += fresh.bytes();
    return fresh;
  }

  private void forgetRare() {
    long[] counts = entries.values().stream().mapToLong(each -> each.count).sorted().toArray();
    long median = counts[counts.length / 2];
    entries.values().forEach(each -> each.count -= median);
    entries.values().removeIf(each -> each.count <= 0);
    bytes = entries.values().stream().mapToLong(Entry::bytes).sum();
    error += median;
    Collections.fill(recent, null);
  }

  /** By how much any count may be too low; 0 if all are exact. */
  long error() {
    return error;
  }

  /** In no particular order. */
  Collection<Entry<T>> entries() {
    return entries.values();
  }
}
