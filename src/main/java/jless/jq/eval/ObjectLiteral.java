package jless.jq.eval;

import java.util.List;
import java.util.function.Consumer;
import jless.jq.value.JqError;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** <code>{key: value, …}</code>, with an output for every combination of those of its parts. */
public record ObjectLiteral(List<Entry> entries) implements Expression {
  /** A member. With no {@code value}, it is the input's member with that key. */
  public record Entry(Expression key, @Nullable Expression value) {}

  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    new Combinations(this, scope, in, object -> output.emit(object, trail)).from(0);
  }

  /** The members that have been chosen so far. */
  private static final class Combinations {
    private final ObjectLiteral literal;
    private final Scope scope;
    private final JqValue in;
    private final Consumer<JqValue> results;
    private final String[] keys;
    private final JqValue[] values;

    Combinations(ObjectLiteral literal, Scope scope, JqValue in, Consumer<JqValue> results) {
      this.literal = literal;
      this.scope = scope;
      this.in = in;
      this.results = results;
      this.keys = new String[literal.entries.size()];
      this.values = new JqValue[keys.length];
    }

    void from(int member) {
      if (member < keys.length) {
        literal.entries.get(member).key().run(scope, in, null, (key, _) -> withKey(member, key));
        return;
      }
      JqObject.Builder object = new JqObject.Builder();
      for (int i = 0; i < keys.length; i++) {
        object.put(keys[i], values[i]);
      }
      results.accept(object.build());
    }

    private void withKey(int member, JqValue key) {
      Expression expression = literal.entries.get(member).value();
      if (expression == null) {
        choose(member, key, Paths.child(in, key));
      } else {
        expression.run(scope, in, null, (value, _) -> choose(member, key, value));
      }
    }

    private void choose(int member, JqValue key, JqValue value) {
      if (!(key instanceof JqString name)) {
        throw new JqError("Cannot use " + JqError.describe(key) + " as object key");
      }
      keys[member] = name.text();
      values[member] = value;
      from(member + 1);
    }
  }
}
