package jless.jq;

import jless.json.ValueStream;
import org.jspecify.annotations.Nullable;

/** The inputs of a run, opened one after another. */
public interface JqInputs {
  /** Finishes with the present input and opens the next; null if there is none. */
  @Nullable ValueStream next();

  /** Whether there is exactly one. */
  boolean isSingle();

  /**
   * Has {@link JqListener#inputName} go by {@link #reached} if one stream has the values of several
   * files. Returns whether that is so.
   */
  boolean followNames();

  /** Hears that the program has taken the present stream's value with this index. */
  void reached(long index);
}
