package jless.jq.eval;

import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** Takes the outputs of an {@link Expression}. */
public interface Output {
  void emit(JqValue value, @Nullable Trail trail);
}
