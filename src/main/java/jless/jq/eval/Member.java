package jless.jq.eval;

import jless.jq.value.JqNull;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.json.Step;
import org.jspecify.annotations.Nullable;

/**
 * {@code .key} or {@code .[3]}, where the key is a constant: a string, or an index from the start.
 */
public final class Member implements Expression {
  private final JqValue key;
  private final Step.@Nullable Key name;
  private final boolean optional;

  public Member(JqValue key, boolean optional) {
    this.key = key;
    this.name = key instanceof JqString text ? new Step.Key(text.text()) : null;
    this.optional = optional;
  }

  public JqValue key() {
    return key;
  }

  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    if (in instanceof JqObject object && name != null) {
      JqValue child = JqNull.ifAbsent(object.get(name));
      output.emit(child, Trail.into(trail, in, key, child));
    } else {
      Lookup.emit(in, key, optional, trail, output);
    }
  }
}
