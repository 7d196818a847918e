package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import jless.base.Literal;
import org.jspecify.annotations.Nullable;

/**
 * A map from the keys of objects, made for objects that mostly have the same keys in the same
 * order. It first tries the key that came next last time, and so seldom has to make a string.
 */
public final class KeyTable<T> {
  private static final class Entry<T> {
    final Literal written;
    final T value;
    @Nullable Entry<T> successor;

    Entry(byte[] written, T value) {
      this.written = new Literal(written);
      this.value = value;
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
    if (entry == null || entry.written.length() != to - from || !entry.written.isAt(bytes, from)) {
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
    entries.put(member.key(), entry);
    link(entry);
    last = entry;
    return value;
  }

  public @Nullable T get(String key) {
    Entry<T> entry = entries.get(key);
    return entry == null ? null : entry.value;
  }

  public T put(String key, T value) {
    entries.put(key, new Entry<>(JsonString.quote(key).getBytes(UTF_8), value));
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

  /** Gives each key with its value, in the order in which they were first met. */
  public void forEach(BiConsumer<String, T> action) {
    entries.forEach((key, entry) -> action.accept(key, entry.value));
  }

  public int size() {
    return entries.size();
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }
}
