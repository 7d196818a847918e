package jless.jq.value;

import java.util.List;
import java.util.function.BiConsumer;
import jless.document.Document;
import org.jspecify.annotations.Nullable;

/**
 * An object that a program has made. A deleted member leaves an empty slot, until those are the
 * most.
 */
final class BuiltObject extends JqObject {
  private static final int LEAST_WASTE = 8;

  private final KeyList keys;
  private final VersionedList values;
  private final int size;

  /** Whether an update has made the keys, so that no other thread has them. */
  private final boolean ownsKeys;

  private BuiltObject(KeyList keys, VersionedList values, int size, boolean ownsKeys) {
    this.keys = keys;
    this.values = values;
    this.size = size;
    this.ownsKeys = ownsKeys;
  }

  static BuiltObject of(KeyList keys, List<JqValue> values) {
    return new BuiltObject(
        keys, new VersionedList(values.toArray(new JqValue[0])), values.size(), false);
  }

  @Override
  public @Nullable JqValue get(String key) {
    int slot = keys.find(key, values.size());
    return slot < 0 ? null : values.get(slot);
  }

  @Override
  BuiltObject built() {
    return this;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void forEach(BiConsumer<String, JqValue> action) {
    for (int slot = 0; slot < values.size(); slot++) {
      JqValue value = values.get(slot);
      if (value != null) {
        action.accept(keys.get(slot), value);
      }
    }
  }

  @Override
  public JqObject with(String key, JqValue value) {
    int slot = keys.find(key, values.size());
    if (slot >= 0 && values.get(slot) != null) {
      return new BuiltObject(keys, values.with(slot, value), size, ownsKeys);
    }
    KeyList longer = ownsKeys && keys.size() == values.size() ? keys : keys.copy(values.size());
    longer.add(key);
    return new BuiltObject(longer, values.plus(List.of(value)), size + 1, true);
  }

  @Override
  public JqObject without(String key) {
    int slot = keys.find(key, values.size());
    if (slot < 0 || values.get(slot) == null) {
      return this;
    }
    BuiltObject rest = new BuiltObject(keys, values.with(slot, null), size - 1, ownsKeys);
    if (values.size() < 2 * size + LEAST_WASTE) {
      return rest;
    }
    Builder compact = new Builder();
    rest.forEach(compact::put);
    return compact.build();
  }

  @Override
  public long row() {
    return Document.NONE;
  }
}
