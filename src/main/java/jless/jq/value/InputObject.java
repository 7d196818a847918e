package jless.jq.value;

import jless.json.Step;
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
    return members != null ? members.get(key) : get(new Step.Key(key));
  }

  @Override
  public @Nullable JqValue get(Step.Key key) {
    if (members != null || ++searches > MOST_SEARCHES || !object.isInMemory()) {
      return built().get(key.name());
    }
    Value member = object.lastMember(key);
    return member == null ? null : InputValues.of(member, watchdog);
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
