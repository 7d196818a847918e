package jless.jq;

import java.util.Map;
import java.util.function.Supplier;
import jless.jq.builtin.Surroundings;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** The surroundings of a program whose messages go to a listener. */
record ListenerSurroundings(
    JqOptions options, JqListener listener, Supplier<@Nullable JqValue> inputs)
    implements Surroundings {
  @Override
  public Map<String, String> environment() {
    return options.environment();
  }

  @Override
  public @Nullable JqValue nextInput() {
    return inputs.get();
  }

  @Override
  public @Nullable String inputName() {
    return listener.inputName();
  }

  @Override
  public void tell(String message) {
    listener.told(message);
  }
}
