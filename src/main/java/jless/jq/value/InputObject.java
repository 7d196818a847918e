package jless.jq.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** An object of the input. Of several members with one key the last counts, as in jq. */
final class InputObject extends JqObject {
  /** After so many searches of a short object, reading all its members is the cheaper way. */
  private static final int MOST_SEARCHES = 8;

  private final Value object;
  private final Watchdog watchdog;
  private @Nullable BuiltObject members;
  private int searches;

  InputObject(Value object, Watchdog watchdog) {
    this.object = object;
    this.watchdog = watchdog;
  }

  Value value() {
    return object.copy();
  }

  @Override
  public @Nullable JqValue get(String key) {
    return members != null ? members.get(key) : get(key, key.getBytes(UTF_8));
  }

  @Override
  public @Nullable JqValue get(String key, byte[] utf8) {
    if (members != null || ++searches > MOST_SEARCHES || !object.isInMemory()) {
      return built().get(key);
    }
    JqValue found = null;
    for (Value member = object.firstChild(); member != null; member = member.next()) {
      if (member.keyIs(utf8)) {
        found = InputValues.of(member, watchdog);
      }
    }
    return found;
  }

  @Override
  BuiltObject built() {
    if (members == null) {
      Builder all = new Builder();
      Value parent = object.copy();
      for (Value member = parent.firstChild(); member != null; member = member.next()) {
        all.put(member.key(), InputValues.ofChild(member, watchdog));
      }
      InputValues.requireWhole(parent);
      members = all.build().built();
    }
    return members;
  }

  @Override
  public long row() {
    return object.row();
  }
}
