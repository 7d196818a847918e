package jless.jq;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.jq.eval.Constant;
import jless.jq.eval.Expression;
import jless.jq.value.JqArray;
import jless.jq.value.JqObject;
import jless.jq.value.JqValue;

/**
 * What a program is given besides its input.
 *
 * @param allowance how many bytes the program may hold, if the heap has as many
 */
public record JqOptions(
    Map<String, String> environment, List<JqArgument> arguments, long allowance) {
  public static JqOptions of(Map<String, String> environment) {
    return of(environment, List.of());
  }

  public static JqOptions of(Map<String, String> environment, List<JqArgument> arguments) {
    return new JqOptions(environment, arguments, Long.MAX_VALUE);
  }

  public JqOptions allowing(long bytes) {
    return new JqOptions(environment, arguments, bytes);
  }

  /**
   * The variables that the arguments define, with {@code $ARGS}. As in jq, the first of a name
   * counts.
   */
  Map<String, Expression> variables() {
    JqObject.Builder named = new JqObject.Builder();
    List<JqValue> positional = new ArrayList<>();
    Map<String, Expression> variables = new HashMap<>();
    for (JqArgument argument : arguments) {
      JqValue value = argument.value();
      String name = argument.name();
      if (name == null) {
        positional.add(value);
      } else if (!variables.containsKey(name)) {
        named.put(name, value);
        variables.put(name, new Constant(value));
      }
    }
    variables.putIfAbsent(
        "ARGS",
        new Constant(
            new JqObject.Builder()
                .put("positional", JqArray.of(positional))
                .put("named", named.build())
                .build()));
    return variables;
  }
}
