package jless.json;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import jless.base.Words;
import org.jspecify.annotations.Nullable;

/**
 * A map from the keys of objects, made for objects that mostly have the same keys in the same
 * order. It first tries the key that came next last time, and so seldom has to make a string.
 */
public final class KeyTable<T> {
  private static final class Entry<T> {
    final byte[] written;
    final long firstWord;
    final long lastWord;
    final T value;
    @Nullable Entry<T> successor;

    Entry(byte[] written, T value) {
      this.written = written;
      this.firstWord = Words.first(written);
      this.lastWord = written.length < 8 ? 0 : Words.get(written, written.length - 8);
      this.value = value;
    }

    boolean isAt(byte[] bytes, int from, int to) {
      int length = written.length;
      if (to - from != length || length > 16 || from + 8 > bytes.length) {
        return Arrays.equals(bytes, from, to, written, 0, length);
      }
      long difference = Words.get(bytes, from) ^ firstWord;
      return length <= 8
          ? difference << (64 - 8 * length) == 0
          : difference == 0 && Words.get(bytes, to - 8) == lastWord;
    }
  }

  private final Map<String, Entry<T>> entries = new LinkedHashMap<>();
  private @Nullable Entry<T> last;

  /** What there is for the key of a member, or null. */
  public @Nullable T get(Value member) {
    byte[] bytes = member.bytes();
    int from = member.keyStart() - 1;
    int to = member.keyEnd() + 1;
    Entry<T> entry = last == null ? null : last.successor;
    if (entry == null || !entry.isAt(bytes, from, to)) {
      entry = entries.get(JsonString.decode(bytes, from + 1, to - 1));
      if (entry == null) {
        return null;
      }
      link(entry);
    }
    last = entry;
    return entry.value;
  }

  /** Adds something for the key of a member, which {@link #get} has just missed. */
  public T put(Value member, T value) {
    Entry<T> entry =
        new Entry<>(
            Arrays.copyOfRange(member.bytes(), member.keyStart() - 1, member.keyEnd() + 1), value);
    entries.put(JsonString.decode(entry.written, 1, entry.written.length - 1), entry);
    link(entry);
    last = entry;
    return value;
  }

  private void link(Entry<T> entry) {
    if (last != null) {
      last.successor = entry;
    }
  }

  /** The keys in the order in which they were first met. */
  public Map<String, T> toMap() {
    Map<String, T> map = new LinkedHashMap<>();
    entries.forEach((key, entry) -> map.put(key, entry.value));
    return map;
  }
}
