package jless.jq.eval;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.jq.value.JqNull;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/**
 * {@code .key} or {@code .[3]}, where the key is a constant: a string, or an index from the start.
 */
public final class Member implements Expression {
  private final JqValue key;
  private final byte[] utf8;
  private final boolean optional;

  public Member(JqValue key, boolean optional) {
    this.key = key;
    this.utf8 = key instanceof JqString name ? name.text().getBytes(UTF_8) : new byte[0];
    this.optional = optional;
  }

  public JqValue key() {
    return key;
  }

  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    if (in instanceof JqObject object && key instanceof JqString name) {
      JqValue child = JqNull.ifAbsent(object.get(name.text(), utf8));
      output.emit(child, Trail.into(trail, in, key, child));
    } else {
      Lookup.emit(in, key, optional, trail, output);
    }
  }
}
