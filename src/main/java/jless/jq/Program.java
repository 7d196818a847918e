package jless.jq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import jless.base.UserException;
import jless.jq.builtin.Builtins;
import jless.jq.eval.Constant;
import jless.jq.eval.Define;
import jless.jq.eval.Iterate;
import jless.jq.eval.Member;
import jless.jq.eval.Pipe;
import jless.jq.node.JqError;
import jless.jq.node.NodeReader;
import jless.jq.node.NodeWriter;
import jless.jq.node.Nodes;
import jless.jq.syntax.Parser;
import jless.json.QueryException;
import jless.json.Value;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/**
 * A parsed program. Several threads may run it at once.
 *
 * <p>If it starts by walking down and iterating, as {@code .features[].properties | f} does, the
 * steps up to the last {@code []} are set apart. Each <em>stage</em> of the program is what is left
 * to do after so many of those steps, so a reader can take the steps itself, over an input of any
 * size, and have the elements worked on one by one.
 */
final class Program {
  /** Hears of each error, with the index of the element that it came from, or else -1. */
  interface Failures {
    void add(String message, long element);
  }

  private final List<Expression> steps = new ArrayList<>();
  private final Expression rest;
  private final Scope scope;

  /** Parses a program, or throws a {@link QueryException}. */
  static Program parse(String text, Builtins builtins) {
    try {
      return new Program(Parser.parse(text, builtins));
    } catch (StackOverflowError _) {
      throw new QueryException("program", "", 0, "it is nested too deeply");
    }
  }

  Program(Expression whole) {
    Scope defined = Scope.newEmptyScope();
    Expression body = whole;
    while (body instanceof Define definition) {
      defined = definition.addTo(defined);
      body = definition.rest();
    }
    List<Expression> parts = new ArrayList<>();
    flatten(body, parts);
    int leading = 0;
    for (int i = 0;
        i < parts.size() && (parts.get(i) instanceof Member || parts.get(i) instanceof Iterate);
        i++) {
      leading = parts.get(i) instanceof Iterate ? i + 1 : leading;
    }
    steps.addAll(parts.subList(0, leading));
    this.rest = parts.subList(leading, parts.size()).stream().reduce(Pipe.IDENTITY, Pipe::of);
    this.scope = defined;
  }

  private static void flatten(Expression expression, List<Expression> parts) {
    if (expression instanceof Pipe(Expression left, Expression right)) {
      flatten(left, parts);
      flatten(right, parts);
    } else {
      parts.add(expression);
    }
  }

  /** The variables that some options define, with {@code $ARGS}. */
  static Map<String, Expression> variables(JqOptions options) {
    ObjectNode named = Nodes.object();
    options.strings().forEach(named::put);
    options
        .json()
        .forEach(
            (name, text) -> {
              try {
                named.set(name, NodeReader.read(text));
              } catch (JqError e) {
                throw new UserException("--argjson " + name + ": " + describe(e));
              }
            });
    ObjectNode arguments = Nodes.object();
    arguments.putArray("positional");
    Map<String, Expression> variables = new HashMap<>();
    variables.put("ARGS", new Constant(arguments.set("named", named)));
    named.properties().forEach(each -> variables.put(each.getKey(), new Constant(each.getValue())));
    return variables;
  }

  /** The scope that has the program's functions. */
  Scope scope() {
    return scope;
  }

  /** The step that a stage starts with, if it goes into a container of this value's kind. */
  @Nullable Expression stepInto(Value value, int stage) {
    Expression step = stage < steps.size() && value.isContainer() ? steps.get(stage) : null;
    return step instanceof Member member && member.key().isTextual() != value.kind().isObject()
        ? null
        : step;
  }

  /**
   * Runs a stage. An error ends the work on one element of the leading steps, and the next goes on.
   */
  void run(int stage, JsonNode in, Scope variables, Consumer<JsonNode> results, Failures failures) {
    run(stage, in, -1, variables, results, failures);
  }

  private void run(
      int stage,
      JsonNode in,
      long element,
      Scope variables,
      Consumer<JsonNode> results,
      Failures failures) {
    try {
      if (stage == steps.size()) {
        rest.apply(variables, in, null, (result, _) -> results.accept(result), false);
      } else {
        boolean iterates = steps.get(stage) instanceof Iterate;
        long[] index = {0};
        steps
            .get(stage)
            .apply(
                variables,
                in,
                child ->
                    run(
                        stage + 1,
                        child,
                        iterates ? index[0]++ : element,
                        variables,
                        results,
                        failures));
      }
    } catch (JsonQueryException e) {
      failures.add(describe(e), element);
    }
  }

  private static String describe(JsonQueryException error) {
    JsonNode value = error.getMessageAsJsonNode();
    return value.isTextual()
        ? value.textValue()
        : NodeWriter.clipped(value, 1000) + " (not a string)";
  }

  /** Why a program had to be given up. */
  static String describe(VirtualMachineError error) {
    return error instanceof StackOverflowError
        ? "the program recurses too deeply"
        : "the program holds more than there is memory for; one that starts with .[] | takes an element at a time, and JLESS_JAVA_OPTS=-Xmx8g allows more";
  }
}
