package jless.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import jless.jq.builtin.Builtins;
import jless.jq.eval.Expression;
import jless.jq.eval.Iterate;
import jless.jq.eval.Member;
import jless.jq.eval.Pipe;
import jless.jq.eval.Scope;
import jless.jq.syntax.Parser;
import jless.jq.value.InputValues;
import jless.jq.value.JqError;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.json.QueryException;
import jless.json.Value;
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

  /** Parses a program, or throws a {@link QueryException}. */
  static Program parse(String text, Builtins builtins) {
    try {
      return new Program(Parser.parse(text, builtins));
    } catch (StackOverflowError _) {
      throw new QueryException("program", "", 0, "it is nested too deeply");
    }
  }

  Program(Expression whole) {
    List<Expression> parts = new ArrayList<>();
    flatten(whole, parts);
    int leading = 0;
    for (int i = 0;
        i < parts.size() && (parts.get(i) instanceof Member || parts.get(i) instanceof Iterate);
        i++) {
      if (parts.get(i) instanceof Iterate) {
        leading = i + 1;
      }
    }
    steps.addAll(parts.subList(0, leading));
    Expression remainder = Expression.IDENTITY;
    for (Expression part : parts.subList(leading, parts.size()).reversed()) {
      remainder = Pipe.of(part, remainder);
    }
    this.rest = remainder;
  }

  private static void flatten(Expression expression, List<Expression> parts) {
    if (expression instanceof Pipe(Expression left, Expression right)) {
      flatten(left, parts);
      flatten(right, parts);
    } else {
      parts.add(expression);
    }
  }

  /** The step that a stage starts with, if it goes into a container of this value's kind. */
  @Nullable Expression stepInto(Value value, int stage) {
    Expression step = stage < steps.size() && value.isContainer() ? steps.get(stage) : null;
    return step instanceof Member member
            && member.key() instanceof JqString != value.kind().isObject()
        ? null
        : step;
  }

  /** The child that a step leads to; null if there is none. */
  static @Nullable Value childAt(Value container, Member step) {
    return step.key() instanceof JqString key
        ? container.member(key.text().getBytes(UTF_8))
        : container.element((long) step.key().requireNumber());
  }

  /**
   * Visits a value with its stage, if it can be run on. Of one that breaks off, it visits the whole
   * parts that the leading steps go to.
   */
  void forEachSound(Value value, int stage, ObjIntConsumer<Value> action) {
    if (InputValues.isSound(value)) {
      action.accept(value, stage);
      return;
    }
    Expression step = stepInto(value, stage);
    if (step instanceof Member member) {
      Value child = childAt(value, member);
      if (child != null) {
        forEachSound(child, stage + 1, action);
      }
    } else if (step != null) {
      for (Value child = value.firstChild(); child != null; child = child.next()) {
        forEachSound(child, stage + 1, action);
      }
    }
  }

  /**
   * Runs a stage. An error ends the work on one element of the leading steps, and the next goes on.
   */
  void run(int stage, JqValue in, Consumer<JqValue> results, Failures failures) {
    try {
      run(stage, in, -1, results, failures);
    } catch (InputValues.BrokenOff _) {
      // Whoever reads the input reports the damage.
    }
  }

  private void run(
      int stage, JqValue in, long element, Consumer<JqValue> results, Failures failures) {
    try {
      if (stage == steps.size()) {
        rest.forEach(Scope.empty(), in, results);
        return;
      }
      boolean iterates = steps.get(stage) instanceof Iterate;
      long[] index = {0};
      steps
          .get(stage)
          .forEach(
              Scope.empty(),
              in,
              child -> run(stage + 1, child, iterates ? index[0]++ : element, results, failures));
    } catch (JqError e) {
      failures.add(e.getMessage(), element);
    }
  }

  /** Why a program had to be given up. */
  static String describe(VirtualMachineError error) {
    return error instanceof StackOverflowError
        ? "the program recurses too deeply"
        : "the program holds more than there is memory for; one that starts with .[] | takes an element at a time, and JLESS_JAVA_OPTS=-Xmx8g allows more";
  }
}
