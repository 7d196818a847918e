package jless.jq.builtin;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import jless.jq.eval.EarlyExit;
import jless.jq.eval.Iterate;
import jless.jq.node.JqError;
import jless.jq.node.JqNumber;
import jless.jq.node.Nodes;
import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.functions.EmptyFunction;
import net.thisptr.jackson.jq.internal.functions.LengthFunction;
import net.thisptr.jackson.jq.internal.functions.NotFunction;
import net.thisptr.jackson.jq.internal.functions.TypeFunction;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** Builtins that choose, repeat and stop. Their loops take no stack, however long they run. */
final class Control {
  /** A value that a loop has yet to go on from. */
  private record Pending(JsonNode value, @Nullable Path path) {}

  /** Deals with one value of a loop, and adds those that follow from it. */
  private interface Round {
    void take(Pending present, PathOutput next) throws JsonQueryException;
  }

  private Control() {}

  static void addTo(BuiltinTable table, Watchdog watchdog) {
    table.library("empty/0", new EmptyFunction());
    table.library("not/0", new NotFunction());
    table.library("type/0", new TypeFunction());
    table.library("length/0", new LengthFunction());
    table.add(
        "error",
        in -> {
          throw new JqError(in);
        });
    table.add(
        "_negate",
        in -> {
          if (!in.isNumber()) {
            throw JqError.about(in, "cannot be negated");
          }
          return JqNumber.negate(in);
        });
    table.generator(
        "select/1",
        use ->
            use.each(
                0,
                condition -> {
                  if (Nodes.isTrue(condition)) {
                    use.pass();
                  }
                }));
    table.generator(
        "recurse/0", use -> descend(use, use.in(), use.path(), new Iterate(true, watchdog)));
    table.generator(
        "recurse/1",
        use ->
            loop(
                use,
                watchdog,
                (present, next) -> {
                  use.output().emit(present.value(), present.path());
                  follow(use, 0, present, next);
                }));
    table.generator(
        "while/2",
        use ->
            loop(
                use,
                watchdog,
                (present, next) -> {
                  for (JsonNode condition : use.all(0, present.value())) {
                    if (Nodes.isTrue(condition)) {
                      use.output().emit(present.value(), present.path());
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
                  for (JsonNode condition : use.all(0, present.value())) {
                    if (Nodes.isTrue(condition)) {
                      use.output().emit(present.value(), present.path());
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

  private static void descend(
      Application use, JsonNode value, @Nullable Path path, Iterate children)
      throws JsonQueryException {
    use.output().emit(value, path);
    children.apply(
        use.scope(), value, path, (child, at) -> descend(use, child, at, children), false);
  }

  /** Goes depth first from the input through all that follows from it. */
  private static void loop(Application use, Watchdog watchdog, Round round)
      throws JsonQueryException {
    List<Pending> stack = new ArrayList<>(List.of(new Pending(use.in(), use.path())));
    while (!stack.isEmpty()) {
      watchdog.check();
      Pending present = stack.removeLast();
      int older = stack.size();
      round.take(present, (value, path) -> stack.add(new Pending(value, path)));
      Collections.reverse(stack.subList(older, stack.size()));
    }
  }

  private static void follow(Application use, int argument, Pending from, PathOutput next)
      throws JsonQueryException {
    use.arguments().get(argument).apply(use.scope(), from.value(), from.path(), next, false);
  }

  private static double count(JsonNode count, String function) throws JqError {
    if (Nodes.requireNumber(count) < 0) {
      throw new JqError(function + " doesn't support negative count");
    }
    return count.doubleValue();
  }

  private static void limit(Application use, double count) throws JsonQueryException {
    long[] emitted = {0};
    if (count > 0) {
      EarlyExit.from(
          exit ->
              use.eachWithPath(
                  1,
                  (value, path) -> {
                    use.output().emit(value, path);
                    if (++emitted[0] >= count) {
                      throw exit;
                    }
                  }));
    }
  }

  private static void skip(Application use, double count) throws JsonQueryException {
    long[] seen = {0};
    use.eachWithPath(
        1,
        (value, path) -> {
          if (++seen[0] > count) {
            use.output().emit(value, path);
          }
        });
  }

  private static void range(
      Application use, JsonNode from, JsonNode to, JsonNode by, Watchdog watchdog)
      throws JsonQueryException {
    if (!from.isNumber() || !to.isNumber() || !by.isNumber()) {
      throw new JqError("Range bounds must be numeric");
    }
    double step = by.doubleValue();
    double end = to.doubleValue();
    for (double at = from.doubleValue(); step > 0 ? at < end : step < 0 && at > end; at += step) {
      watchdog.check();
      use.emit(Nodes.number(at));
    }
  }
}
