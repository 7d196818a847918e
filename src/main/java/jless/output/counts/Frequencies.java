package jless.output.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * Counts equal pairs of a group and a value in bounded memory. When it is full it forgets the half
 * that has the least credit, and takes the most that those had off the rest (Misra and Gries). So a
 * frequent pair is never lost.
 *
 * @param <T> what its user keeps with each pair
 */
final class Frequencies<T> {
  private static final long MOST_BYTES = 6 << 20;
  private static final int RECENT = 1 << 10;

  /** A pair as it was first spelled, and how often it has come since it was last forgotten. */
  static final class Entry<T> implements Comparable<Entry<T>> {
    final CountedValue group;
    final CountedValue value;
    long count;
    @Nullable T details;
    private long credit;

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

  private final SequencedMap<Entry<T>, Entry<T>> entries = new LinkedHashMap<>();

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
    last.entry().credit++;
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
    long[] credits = entries.values().stream().mapToLong(each -> each.credit).sorted().toArray();
    int half = credits.length / 2;
    long median = credits[half - 1];
    long tiesToForget = Arrays.stream(credits, 0, half).filter(credit -> credit == median).count();
    // Of pairs with equal credit the newest go, since the older ones have exact counts.
    for (Iterator<Entry<T>> each = entries.reversed().values().iterator(); each.hasNext(); ) {
      Entry<T> entry = each.next();
      if (entry.credit < median || (entry.credit == median && tiesToForget-- > 0)) {
        each.remove();
      }
      entry.credit -= median;
    }
    bytes = entries.values().stream().mapToLong(Entry::bytes).sum();
    error += median;
    Collections.fill(recent, null);
  }

  /** Whether it could count a pair without forgetting any. */
  boolean hasRoomFor(CountedValue group, CountedValue value) {
    return entries.size() < mostPairs || entries.containsKey(new Entry<T>(group, value));
  }

  /**
   * By how much any count may be too low, and how often a forgotten pair may have come; 0 if all
   * are exact.
   */
  long error() {
    return error;
  }

  /** In no particular order. */
  Collection<Entry<T>> entries() {
    return entries.values();
  }
}
