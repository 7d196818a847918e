package jless.jq.builtin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import jless.jq.eval.Comma;
import jless.jq.eval.Conditional;
import jless.jq.eval.EarlyExit;
import jless.jq.eval.Expression;
import jless.jq.eval.Iterate;
import jless.jq.eval.Output;
import jless.jq.eval.Trail;
import jless.jq.value.JqArray;
import jless.jq.value.JqBoolean;
import jless.jq.value.JqError;
import jless.jq.value.JqNumber;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.Order;
import jless.jq.value.Watchdog;
import org.jspecify.annotations.Nullable;

/** Builtins that choose, repeat and stop. Their loops take no stack, however long they run. */
final class Control {
  /**
   * Below this depth a loop keeps a stack of its own, and so finds all that follows from a value
   * before it goes on.
   */
  private static final int DEEPEST_RECURSION = 100;

  /** A value that a loop has yet to go on from. */
  private record Pending(JqValue value, @Nullable Trail trail) {}

  private Control() {}

  static void addTo(BuiltinTable table, Watchdog watchdog) {
    table.generator("empty/0", _ -> {});
    table.add("not", in -> JqBoolean.of(!in.isTrue()));
    table.add("type", in -> JqString.of(in.type().label()));
    table.add("length", Control::length);
    table.add(
        "error",
        in -> {
          throw new JqError(in);
        });
    table.add("_describe", in -> JqString.of(JqError.describe(in)));
    table.add(
        "_negate",
        in -> {
          if (!(in instanceof JqNumber number)) {
            throw JqError.about(in, "cannot be negated");
          }
          return number.negated();
        });
    table.functions.put(
        "select/1",
        arguments ->
            new Conditional(arguments.getFirst(), Expression.IDENTITY, new Comma(List.of())));
    table.generator(
        "recurse/0", use -> descend(use, use.in(), use.trail(), new Iterate(true, watchdog)));
    table.generator(
        "recurse/1",
        use ->
            loop(
                use,
                watchdog,
                (present, next) -> {
                  use.output().emit(present.value(), present.trail());
                  follow(use, 0, present, next);
                }));
    table.generator(
        "while/2",
        use ->
            loop(
                use,
                watchdog,
                (present, next) -> {
                  for (JqValue condition : use.all(0, present.value())) {
                    if (condition.isTrue()) {
                      use.output().emit(present.value(), present.trail());
                      follow(use, 1, present, next);
                    }
                  }
                }));
    table.generator(
        "until/2",
        use ->
            loop(
                use,
                watchdog,
                (present, next) -> {
                  for (JqValue condition : use.all(0, present.value())) {
                    if (condition.isTrue()) {
                      use.output().emit(present.value(), present.trail());
                    } else {
                      follow(use, 1, present, next);
                    }
                  }
                }));
    table.generator("limit/2", use -> use.each(0, count -> limit(use, count(count, "limit"))));
    table.generator("skip/2", use -> use.each(0, count -> skip(use, count(count, "skip"))));
    table.generator(
        "range/3",
        use ->
            use.each(
                0,
                from -> use.each(1, to -> use.each(2, by -> range(use, from, to, by, watchdog)))));
  }

  private static JqValue length(JqValue in) {
    return switch (in.type()) {
      case NULL -> JqNumber.of(0);
      case BOOLEAN -> throw JqError.about(in, "has no length");
      case NUMBER -> ((JqNumber) in).absolute();
      case STRING -> JqNumber.of(((JqString) in).codePoints());
      case ARRAY -> JqNumber.of(((JqArray) in).size());
      case OBJECT -> JqNumber.of(((JqObject) in).size());
    };
  }

  private static void descend(
      Application use, JqValue value, @Nullable Trail trail, Iterate children) {
    use.output().emit(value, trail);
    children.run(use.scope(), value, trail, (child, at) -> descend(use, child, at, children));
  }

  /**
   * Goes depth first from the input through all that follows from it.
   *
   * @param round deals with one value, and passes on those that follow from it
   */
  private static void loop(Application use, Watchdog watchdog, BiConsumer<Pending, Output> round) {
    visit(new Pending(use.in(), use.trail()), 0, watchdog, round);
  }

  private static void visit(
      Pending start, int depth, Watchdog watchdog, BiConsumer<Pending, Output> round) {
    if (depth < DEEPEST_RECURSION) {
      watchdog.check();
      round.accept(
          start, (value, trail) -> visit(new Pending(value, trail), depth + 1, watchdog, round));
      return;
    }
    List<Pending> stack = new ArrayList<>(List.of(start));
    while (!stack.isEmpty()) {
      watchdog.check();
      Pending present = stack.removeLast();
      int older = stack.size();
      round.accept(present, (value, trail) -> stack.add(new Pending(value, trail)));
      Collections.reverse(stack.subList(older, stack.size()));
    }
  }

  private static void follow(Application use, int argument, Pending from, Output next) {
    use.arguments().get(argument).run(use.scope(), from.value(), from.trail(), next);
  }

  private static double count(JqValue count, String function) {
    if (Order.compareAsOperands(count, JqNumber.of(0)) < 0) {
      throw new JqError(function + " doesn't support negative count");
    }
    return count.requireNumber();
  }

  private static void limit(Application use, double count) {
    long[] emitted = {0};
    if (count > 0) {
      EarlyExit.from(
          exit ->
              use.eachWithTrail(
                  1,
                  (value, trail) -> {
                    use.output().emit(value, trail);
                    if (++emitted[0] >= count) {
                      throw exit;
                    }
                  }));
    }
  }

  private static void skip(Application use, double count) {
    long[] seen = {0};
    use.eachWithTrail(
        1,
        (value, trail) -> {
          if (++seen[0] > count) {
            use.output().emit(value, trail);
          }
        });
  }

  private static void range(
      Application use, JqValue from, JqValue to, JqValue by, Watchdog watchdog) {
    if (!(from instanceof JqNumber first
        && to instanceof JqNumber limit
        && by instanceof JqNumber stride)) {
      throw new JqError("Range bounds must be numeric");
    }
    double step = stride.value();
    double end = limit.value();
    for (double at = first.value(); step > 0 ? at < end : step < 0 && at > end; at += step) {
      watchdog.check();
      use.emit(JqNumber.of(at));
    }
  }
}
