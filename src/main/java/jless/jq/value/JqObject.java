package jless.jq.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import jless.json.Step;
import org.jspecify.annotations.Nullable;

/** An object. Its keys are in the order in which they were added. */
public abstract sealed class JqObject implements JqValue permits BuiltObject, InputObject {
  public static final JqObject EMPTY = new Builder().build();

  /** Collects members. A key that comes again keeps its place, and gets the later value. */
  public static final class Builder {
    private final KeyList keys = new KeyList();
    private final List<JqValue> values = new ArrayList<>();

    public Builder put(String key, JqValue value) {
      int slot = keys.find(key, values.size());
      if (slot >= 0) {
        values.set(slot, value);
      } else {
        keys.add(key);
        values.add(value);
      }
      return this;
    }

    public JqObject build() {
      return BuiltObject.of(keys, values);
    }
  }

  /** The value of a key; null if it has none. */
  public @Nullable JqValue get(String key) {
    return built().get(key);
  }

  /** The same for a key whose UTF-8 is at hand, which saves time on an object of the input. */
  public @Nullable JqValue get(Step.Key key) {
    return get(key.name());
  }

  abstract BuiltObject built();

  public int size() {
    return built().size();
  }

  public void forEach(BiConsumer<String, JqValue> action) {
    built().forEach(action);
  }

  public final List<String> keys() {
    List<String> keys = new ArrayList<>();
    forEach((key, _) -> keys.add(key));
    return keys;
  }

  public final List<String> sortedKeys() {
    List<String> keys = keys();
    keys.sort(Order::compareCodePoints);
    return keys;
  }

  public JqObject with(String key, JqValue value) {
    return built().with(key, value);
  }

  public JqObject without(String key) {
    return built().without(key);
  }

  @Override
  public final Iterable<JqValue> children() {
    List<JqValue> values = new ArrayList<>();
    forEach((_, value) -> values.add(value));
    return values;
  }

  @Override
  public final JqType type() {
    return JqType.OBJECT;
  }
}
