package jless.jq;

import jless.json.ValueStream;
import org.jspecify.annotations.Nullable;

/** The inputs of a run, opened one after another. */
public interface JqInputs {
  /** Finishes with the present input and opens the next; null if there is none. */
  @Nullable ValueStream next();

  /** Whether there is exactly one. */
  boolean isSingle();
}
