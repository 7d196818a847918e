package jless.jq.eval;

import java.util.List;
import java.util.function.Consumer;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** A string with holes, as its parts in order. The last part's outputs vary most slowly. */
public record Interpolation(List<Expression> parts) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    fill(parts.size() - 1, new String[parts.size()], scope, in, text -> output.emit(text, trail));
  }

  private void fill(int part, String[] texts, Scope scope, JqValue in, Consumer<JqValue> results) {
    if (part < 0) {
      results.accept(JqString.of(String.join("", texts)));
      return;
    }
    parts
        .get(part)
        .run(
            scope,
            in,
            null,
            (text, _) -> {
              texts[part] = text.requireText();
              fill(part - 1, texts, scope, in, results);
            });
  }
}
