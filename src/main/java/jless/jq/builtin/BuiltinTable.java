package jless.jq.builtin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.exception.JsonQueryException;

/** Builtins that are written in Java, each under {@code name/arity}. */
final class BuiltinTable {
  /** A function of the input alone. */
  interface OfInput {
    JsonNode apply(JsonNode in) throws JsonQueryException;
  }

  /** A function of the input and of each value of its argument. */
  interface OfOne {
    JsonNode apply(JsonNode in, JsonNode a) throws JsonQueryException;
  }

  /** A function of the input and of each pair of values of its arguments. */
  interface OfTwo {
    JsonNode apply(JsonNode in, JsonNode a, JsonNode b) throws JsonQueryException;
  }

  /** A builtin that runs its arguments as it sees fit, and has any number of outputs. */
  interface Generator {
    void apply(Application use) throws JsonQueryException;
  }

  final Map<String, Function> functions = new HashMap<>();

  void add(String name, OfInput function) {
    functions.put(name + "/0", (_, _, in, _, output, _) -> output.emit(function.apply(in), null));
  }

  void add(String name, OfOne function) {
    generator(name + "/1", use -> use.each(0, a -> use.emit(function.apply(use.in(), a))));
  }

  void add(String name, OfTwo function) {
    generator(
        name + "/2",
        use -> use.each(1, b -> use.each(0, a -> use.emit(function.apply(use.in(), a, b)))));
  }

  void generator(String signature, Generator generator) {
    functions.put(
        signature,
        (scope, arguments, in, path, output, _) ->
            generator.apply(new Application(scope, arguments, in, path, output)));
  }

  /** Adds one of jackson-jq's. */
  void library(String signature, Function function) {
    functions.put(signature, function);
  }
}
