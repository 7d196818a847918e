package jless.jq.syntax;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.jq.eval.CallExpression;
import jless.jq.eval.Constant;
import jless.jq.eval.Pipe;
import jless.jq.node.Nodes;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.internal.tree.Tuple;
import net.thisptr.jackson.jq.internal.tree.VariableAccess;

/** The variables and functions that are defined at the place that is being parsed. */
final class Names {
  /** No builtin takes more arguments. */
  private static final int MOST_ARGUMENTS = 4;

  private final Lexer lexer;
  private final Globals globals;

  /** Each is {@code $name} or {@code name/arity}. */
  private final List<String> defined = new ArrayList<>();

  Names(Lexer lexer, Globals globals) {
    this.lexer = lexer;
    this.globals = globals;
  }

  /** Parses a part of the program in which some more names are defined. */
  <T> T with(List<String> names, Supplier<T> part) {
    int outer = defined.size();
    defined.addAll(names);
    T parsed = part.get();
    defined.subList(outer, defined.size()).clear();
    return parsed;
  }

  /** Takes the variable that is the next token. */
  Expression takeVariable() {
    int position = lexer.position();
    if (lexer.peek().equals("$__loc__")) {
      ObjectNode place = Nodes.object().put("file", "<top-level>").put("line", lexer.line());
      lexer.take();
      return new Constant(place);
    }
    String token = lexer.take();
    Expression variable =
        defined.contains(token)
            ? new VariableAccess(null, token.substring(1))
            : globals.variable(token.substring(1));
    if (variable == null) {
      throw lexer.error(position, token + " is not defined");
    }
    return variable;
  }

  boolean hasFunction(String name, int arity) {
    return defined.contains(name + "/" + arity);
  }

  /** A call of the function whose name is at a position. */
  Expression call(String name, List<Expression> arguments, int position) {
    if (hasFunction(name, arguments.size())) {
      return new CallExpression(name, arguments, null, globals.watchdog());
    }
    if (globals.function(name, arguments.size()) != null) {
      return builtin(name, arguments);
    }
    if (lexer.isCutOff()) {
      // Further arguments are yet to be typed.
      List<Expression> padded = new ArrayList<>(arguments);
      padded.add(Pipe.IDENTITY);
      return padded.size() > MOST_ARGUMENTS ? new Tuple(arguments) : call(name, padded, position);
    }
    String others =
        IntStream.rangeClosed(0, MOST_ARGUMENTS)
            .filter(arity -> hasFunction(name, arity) || globals.function(name, arity) != null)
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

  /** A call of a builtin, whatever the program has defined. */
  Expression builtin(String name, List<Expression> arguments) {
    return new CallExpression(
        name,
        arguments,
        requireNonNull(globals.function(name, arguments.size())),
        globals.watchdog());
  }
}
