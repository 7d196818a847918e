package jless.document;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import jless.base.Words;
import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * Something for each key that a kind of object has had. Objects of a kind mostly have their keys in
 * one order, so it first tries the key that came next last time, and seldom has to make a string.
 */
public final class KeyTable<T> {
  private static final class Entry<T> {
    final byte[] written;
    final long firstWord;
    final T value;
    @Nullable Entry<T> successor;

    Entry(byte[] written, T value) {
      this.written = written;
      this.firstWord = Words.first(written);
      this.value = value;
    }

    boolean isAt(byte[] bytes, int from, int to) {
      int length = written.length;
      if (length > 8 || from + 8 > bytes.length) {
        return Arrays.equals(bytes, from, to, written, 0, length);
      }
      return to - from == length && (Words.get(bytes, from) ^ firstWord) << (64 - 8 * length) == 0;
    }
  }

  private final Map<String, Entry<T>> entries = new LinkedHashMap<>();
  private @Nullable Entry<T> last;

  /** What there is for the key of a row, or null. */
  public @Nullable T get(Page page, int row) {
    byte[] bytes = page.bytes();
    int from = page.keyStart(row);
    int to = page.keyEnd(row);
    Entry<T> entry = last == null ? null : last.successor;
    if (entry == null || !entry.isAt(bytes, from, to)) {
      entry = entries.get(JsonString.decode(bytes, from + 1, to - 1));
      if (entry == null) {
        return null;
      }
      follow(entry);
    }
    last = entry;
    return entry.value;
  }

  /** Adds something for the key of a row, which {@link #get} has just missed. */
  public T put(Page page, int row, T value) {
    Entry<T> entry = new Entry<>(page.copy(page.keyStart(row), page.keyEnd(row)), value);
    entries.put(JsonString.decode(entry.written, 1, entry.written.length - 1), entry);
    follow(entry);
    last = entry;
    return value;
  }

  private void follow(Entry<T> entry) {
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
