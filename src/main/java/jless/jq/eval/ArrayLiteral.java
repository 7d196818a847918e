package jless.jq.eval;

import java.util.ArrayList;
import java.util.List;
import jless.jq.value.JqArray;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** {@code [content]}. */
public record ArrayLiteral(Expression content) implements Expression {
  @Override
  public void run(Scope scope, JqValue in, @Nullable Trail trail, Output output) {
    List<JqValue> elements = new ArrayList<>();
    content.run(scope, in, null, (element, _) -> elements.add(element));
    output.emit(JqArray.of(elements), trail);
  }
}
