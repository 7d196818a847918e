package jless.testing;

import java.util.Random;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Replaces the fixed seed of every property test if {@code -Djless.seed} is given: by a new one for
 * {@code fresh}, and otherwise by that number. A failure's report names the seed that was used.
 */
public final class SeedOverride implements AroundPropertyHook {
  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    String seed = System.getProperty("jless.seed");
    if (seed != null) {
      context
          .attributes()
          .setSeed(seed.equals("fresh") ? Long.toString(new Random().nextLong()) : seed);
    }
    return property.execute();
  }
}
