package jless.jq.value;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of an object and of its later versions, each in a slot. Keys are only ever added, and a
 * version knows how many of the slots are its own.
 */
final class KeyList {
  /** Fewer keys than this are searched one by one. */
  private static final int FEWEST_HASHED = 9;

  /** A key's latest slot, and the one before that if the key has been deleted and added again. */
  private record Slot(int number, @Nullable Slot earlier) {}

  private final List<String> keys = new ArrayList<>();
  private @Nullable Map<String, Slot> slots;

  int size() {
    return keys.size();
  }

  String get(int slot) {
    return keys.get(slot);
  }

  /** The last of the first {@code count} slots that has a key, or -1. */
  int find(String key, int count) {
    if (slots == null) {
      int slot = count - 1;
      while (slot >= 0 && !keys.get(slot).equals(key)) {
        slot--;
      }
      return slot;
    }
    Slot slot = slots.get(key);
    while (slot != null && slot.number() >= count) {
      slot = slot.earlier();
    }
    return slot == null ? -1 : slot.number();
  }

  void add(String key) {
    keys.add(key);
    if (slots != null) {
      index(slots, keys.size() - 1);
    } else if (keys.size() == FEWEST_HASHED) {
      Map<String, Slot> all = new HashMap<>();
      for (int slot = 0; slot < keys.size(); slot++) {
        index(all, slot);
      }
      slots = all;
    }
  }

  private void index(Map<String, Slot> into, int number) {
    into.put(keys.get(number), new Slot(number, into.get(keys.get(number))));
  }

  KeyList copy(int count) {
    KeyList copy = new KeyList();
    keys.subList(0, count).forEach(copy::add);
    return copy;
  }
}
