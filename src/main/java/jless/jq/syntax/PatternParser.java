package jless.jq.syntax;

import java.util.ArrayList;
import java.util.List;
import jless.jq.eval.Binder;
import jless.jq.eval.Constant;
import jless.jq.eval.Destructuring;
import jless.jq.eval.Expression;
import jless.jq.value.JqNumber;

/** Parses the patterns that follow one {@code as}, and gives each of their variables a slot. */
final class PatternParser {
  private final Parser parser;
  private final Lexer lexer;

  /** With their $, in the order of their slots. */
  final List<String> variables = new ArrayList<>();

  PatternParser(Parser parser) {
    this.parser = parser;
    this.lexer = parser.lexer;
  }

  Binder binder(Expression source) {
    List<Destructuring> patterns = new ArrayList<>();
    do {
      patterns.add(pattern());
    } while (lexer.take("?//"));
    return new Binder(source, patterns, variables.size());
  }

  private Destructuring pattern() {
    Destructuring.Parts parts = new Destructuring.Parts(new ArrayList<>(), new ArrayList<>());
    if (lexer.take("[")) {
      do {
        add(parts, new Constant(JqNumber.of(parts.keys().size())), pattern());
      } while (lexer.take(","));
      lexer.expect("]");
    } else if (lexer.take("{")) {
      do {
        member(parts);
      } while (lexer.take(","));
      lexer.expect("}");
    } else {
      return variable();
    }
    return parts;
  }

  private Destructuring variable() {
    String name = "$" + lexer.takeVariableName();
    if (!variables.contains(name)) {
      variables.add(name);
    }
    return new Destructuring.Whole(variables.indexOf(name));
  }

  private void member(Destructuring.Parts parts) {
    boolean bindsWhole = lexer.atName("$");
    // A computed key can use the variables before it.
    Expression key =
        bindsWhole
            ? Constant.of(lexer.peek().substring(1))
            : parser.names.inFrame(variables, parser.terms::key);
    if (bindsWhole) {
      add(parts, key, variable());
    }
    if (!bindsWhole || lexer.peek().equals(":")) {
      lexer.expect(":");
      add(parts, key, pattern());
    }
  }

  private static void add(Destructuring.Parts parts, Expression key, Destructuring pattern) {
    parts.keys().add(key);
    parts.patterns().add(pattern);
  }
}
