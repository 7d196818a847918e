package jless.jq.builtin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import jless.jq.eval.Expression;
import jless.jq.value.JqValue;

/** The builtins that have been made, each under {@code name/arity}. */
final class BuiltinTable {
  /** A function of the input and of each pair of values of its arguments. */
  interface OfTwo {
    JqValue apply(JqValue in, JqValue a, JqValue b);
  }

  /** Each makes a call from its arguments. */
  final Map<String, Function<List<Expression>, Expression>> functions = new HashMap<>();

  /** Adds a function of the input alone. */
  void add(String name, UnaryOperator<JqValue> function) {
    functions.put(
        name + "/0", _ -> (_, in, trail, output) -> output.emit(function.apply(in), trail));
  }

  /** Adds a function of the input and of each value of its argument. */
  void add(String name, BinaryOperator<JqValue> function) {
    generator(name + "/1", use -> use.each(0, a -> use.emit(function.apply(use.in(), a))));
  }

  void add(String name, OfTwo function) {
    generator(
        name + "/2",
        use -> use.each(1, b -> use.each(0, a -> use.emit(function.apply(use.in(), a, b)))));
  }

  /** Adds a builtin that runs its arguments as it sees fit, and has any number of outputs. */
  void generator(String signature, Consumer<Application> generator) {
    functions.put(
        signature,
        arguments ->
            (scope, in, trail, output) ->
                generator.accept(new Application(scope, arguments, in, trail, output)));
  }
}
