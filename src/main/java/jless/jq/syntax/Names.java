package jless.jq.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.jq.eval.Breakable;
import jless.jq.eval.Comma;
import jless.jq.eval.Constant;
import jless.jq.eval.Expression;
import jless.jq.eval.JqFunction;
import jless.jq.eval.Parameter;
import jless.jq.eval.Scope;
import jless.jq.eval.Variable;
import jless.jq.value.JqNumber;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import org.jspecify.annotations.Nullable;

/**
 * The variables, labels and functions that are defined at the place that is being parsed. It counts
 * the frames that the {@link Scope} will have there, and so can say how far up each name will be.
 */
final class Names {
  /** No builtin takes more arguments. */
  private static final int MOST_ARGUMENTS = 4;

  /**
   * A name, written as {@code $name}, {@code *name} for a label, or {@code name/arity}.
   *
   * @param depth how many frames the scope has where it is defined, its own included
   * @param function null for all but a function, which takes no frame
   */
  private record Name(String text, int depth, int slot, @Nullable JqFunction function) {}

  private final Lexer lexer;
  private final Globals globals;
  private final List<Name> defined = new ArrayList<>();
  private int depth;

  Names(Lexer lexer, Globals globals) {
    this.lexer = lexer;
    this.globals = globals;
  }

  /** Parses a part of the program that runs in one more frame, with a slot for each name. */
  <T> T inFrame(List<String> names, Supplier<T> part) {
    int outer = defined.size();
    depth++;
    for (int slot = 0; slot < names.size(); slot++) {
      defined.add(new Name(names.get(slot), depth, slot, null));
    }
    T parsed = part.get();
    depth--;
    defined.subList(outer, defined.size()).clear();
    return parsed;
  }

  /** Parses a part of the program that can call one more function. */
  <T> T withFunction(String signature, JqFunction function, Supplier<T> part) {
    defined.add(new Name(signature, depth, 0, function));
    T parsed = part.get();
    defined.removeLast();
    return parsed;
  }

  private @Nullable Name find(String text) {
    for (Name name : defined.reversed()) {
      if (name.text().equals(text)) {
        return name;
      }
    }
    return null;
  }

  /** Takes the variable that is the next token. */
  Expression takeVariable() {
    int position = lexer.position();
    if (lexer.peek().equals("$__loc__")) {
      JqObject place =
          new JqObject.Builder()
              .put("file", JqString.of("<top-level>"))
              .put("line", JqNumber.of(lexer.line()))
              .build();
      lexer.take();
      return new Constant(place);
    }
    String token = lexer.take();
    Name name = find(token);
    Expression variable =
        name != null
            ? new Variable(depth - name.depth(), name.slot())
            : globals.variable(token.substring(1));
    if (variable == null) {
      throw lexer.error(position, token + " is not defined");
    }
    return variable;
  }

  Expression breakTo(String label, int position) {
    Name name = find("*" + label);
    if (name == null) {
      throw lexer.error(position, "there is no label $" + label);
    }
    return Breakable.breakTo(depth - name.depth());
  }

  /** A call of the function whose name is at a position. */
  Expression call(String name, List<Expression> arguments, int position) {
    Expression call = tryCall(name, arguments);
    if (call != null) {
      return call;
    }
    if (lexer.isCutOff()) { // Further arguments are yet to be typed.
      List<Expression> padded = new ArrayList<>(arguments);
      padded.add(Expression.IDENTITY);
      return padded.size() > MOST_ARGUMENTS ? new Comma(arguments) : call(name, padded, position);
    }
    String others =
        IntStream.rangeClosed(0, MOST_ARGUMENTS)
            .filter(arity -> tryCall(name, Collections.nCopies(arity, Expression.IDENTITY)) != null)
            .mapToObj(arity -> name + "/" + arity)
            .collect(Collectors.joining(" and "));
    throw lexer.error(
        position,
        name
            + "/"
            + arguments.size()
            + " is not defined"
            + (others.isEmpty() ? "" : "; there is " + others));
  }

  private @Nullable Expression tryCall(String text, List<Expression> arguments) {
    Name name = find(text + "/" + arguments.size());
    if (name == null) {
      return globals.call(text, arguments);
    }
    int frames = depth - name.depth();
    return name.function() == null
        ? new Parameter(frames, name.slot())
        : name.function().call(frames, arguments, globals.watchdog());
  }

  /** A call of a builtin without arguments, whatever the program has defined. */
  Expression builtin(String name) {
    return requireNonNull(globals.call(name, List.of()));
  }
}
