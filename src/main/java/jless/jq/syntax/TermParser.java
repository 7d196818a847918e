package jless.jq.syntax;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jless.jq.eval.Constant;
import jless.jq.eval.Iterate;
import jless.jq.eval.LabelExpression;
import jless.jq.eval.Member;
import jless.jq.eval.Pipe;
import jless.jq.eval.Try;
import jless.jq.node.JqNumber;
import jless.jq.node.Nodes;
import jless.jq.node.Views;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.internal.misc.Pair;
import net.thisptr.jackson.jq.internal.tree.ArrayConstruction;
import net.thisptr.jackson.jq.internal.tree.Conditional;
import net.thisptr.jackson.jq.internal.tree.FieldConstruction;
import net.thisptr.jackson.jq.internal.tree.ForeachExpression;
import net.thisptr.jackson.jq.internal.tree.JsonQueryKeyFieldConstruction;
import net.thisptr.jackson.jq.internal.tree.ObjectConstruction;
import net.thisptr.jackson.jq.internal.tree.ReduceExpression;
import net.thisptr.jackson.jq.internal.tree.StringInterpolation;
import net.thisptr.jackson.jq.internal.tree.StringKeyFieldConstruction;
import net.thisptr.jackson.jq.internal.tree.fieldaccess.BracketFieldAccess;
import net.thisptr.jackson.jq.internal.tree.matcher.PatternMatcher;
import org.jspecify.annotations.Nullable;

/** Parses a term: a literal, a call or a construction, with any indexing after it. */
final class TermParser {
  static final Set<String> KEYWORDS =
      Set.of(
          "as", "def", "if", "then", "elif", "else", "end", "and", "or", "reduce", "foreach", "try",
          "catch", "label", "break");

  private final Parser parser;
  private final Lexer lexer;
  private final Names names;
  private final @Nullable Expression probe;

  TermParser(Parser parser, @Nullable Expression probe) {
    this.parser = parser;
    this.lexer = parser.lexer;
    this.names = parser.names;
    this.probe = probe;
  }

  Expression term() {
    if (lexer.take("-")) {
      Expression term = term();
      return term instanceof Constant(JsonNode value) && value.isNumber()
          ? new Constant(JqNumber.negate(value))
          : Pipe.of(term, names.builtin("_negate", List.of()));
    }
    if (lexer.take("try")) {
      return new Try(term(), lexer.take("catch") ? term() : null);
    }
    boolean dotted = lexer.take(".");
    Expression term =
        dotted ? afterDot(Pipe.IDENTITY, true) : lexer.atName(".") ? Pipe.IDENTITY : primary();
    while (true) {
      if (lexer.atName(".")) {
        term = index(term, Constant.of(lexer.take().substring(1)));
      } else if (lexer.take(".")) {
        term = afterDot(term, false);
      } else if (lexer.take("[")) {
        term = brackets(term);
      } else if (lexer.takeQuestionMark()) {
        term = new Try(term, null);
      } else {
        return term;
      }
    }
  }

  private Expression afterDot(Expression target, boolean mayStandAlone) {
    if (probe != null && lexer.isCutOff()) {
      return Pipe.of(target, probe);
    }
    if (lexer.peek().equals("\"")) {
      return index(target, string("@text"));
    }
    if (!mayStandAlone && !lexer.peek().equals("[")) {
      throw lexer.expected("a key after the dot");
    }
    return target;
  }

  private Expression index(Expression target, Expression key) {
    boolean optional = lexer.takeQuestionMark();
    return key instanceof Constant(JsonNode value)
            && (value.isTextual() || (value.isNumber() && value.doubleValue() >= 0))
        ? Pipe.of(target, new Member(value, optional))
        : new BracketFieldAccess(target, key, optional);
  }

  private Expression brackets(Expression target) {
    if (lexer.take("]")) {
      return Pipe.of(target, new Iterate(lexer.takeQuestionMark(), parser.watchdog));
    }
    Expression from = lexer.peek().equals(":") ? new Constant(Nodes.NULL) : parser.pipe();
    if (!lexer.take(":")) {
      lexer.expect("]");
      return index(target, from);
    }
    Expression to = lexer.peek().equals("]") ? new Constant(Nodes.NULL) : parser.pipe();
    lexer.expect("]");
    return new BracketFieldAccess(target, from, to, lexer.takeQuestionMark());
  }

  private Expression primary() {
    int position = lexer.position();
    if (lexer.isCutOff()) {
      return Pipe.IDENTITY;
    } else if (lexer.atNumber()) {
      return number(lexer.take());
    } else if (lexer.atName("$")) {
      return names.takeVariable();
    } else if (lexer.atName("@")) {
      String format = lexer.take();
      Expression call = names.call(format, List.of(), position);
      return lexer.peek().equals("\"") ? string(format) : call;
    } else if (lexer.atName("") && !KEYWORDS.contains(lexer.peek())) {
      return call(lexer.take(), position);
    } else if (lexer.peek().equals("\"")) {
      return string("@text");
    }
    if (!List.of("..", "(", "[", "{", "if", "reduce", "foreach", "break").contains(lexer.peek())) {
      throw lexer.expected("a filter");
    }
    return switch (lexer.take()) {
      case ".." -> names.builtin("recurse", List.of());
      case "(" -> closedBy(")");
      case "[" -> lexer.take("]") ? new ArrayConstruction() : new ArrayConstruction(closedBy("]"));
      case "{" -> object();
      case "if" -> conditional();
      case "reduce" -> loop(false);
      case "foreach" -> loop(true);
      default -> breakTo(position);
    };
  }

  private Expression closedBy(String closer) {
    Expression inside = parser.pipe();
    lexer.expect(closer);
    return inside;
  }

  /** A number keeps its spelling, unless JSON does not allow that. */
  private static Expression number(String token) {
    return new Constant(
        token.matches("(0|[1-9][0-9]*)(\\.[0-9]+)?([eE].*)?")
            ? JqNumber.spelled(token)
            : Nodes.number(Double.parseDouble(token)));
  }

  private Expression call(String name, int position) {
    List<Expression> arguments = new ArrayList<>();
    if (lexer.take("(")) {
      do {
        arguments.add(parser.pipe());
      } while (lexer.take(";"));
      lexer.expect(")");
    }
    return switch (arguments.isEmpty() ? name : "") {
      case "null" -> new Constant(Nodes.NULL);
      case "true", "false" -> new Constant(Nodes.bool(name.equals("true")));
      default -> names.call(name, arguments, position);
    };
  }

  private Expression string(String format) {
    StringBuilder text = new StringBuilder();
    List<Pair<Integer, Expression>> holes = new ArrayList<>();
    while (lexer.readString(text)) {
      holes.add(Pair.of(text.length(), parser.pipe()));
      if (!lexer.peek().equals(")") && !lexer.isCutOff()) {
        throw lexer.expected("')'");
      }
    }
    String whole = Views.wellFormed(text.toString());
    return holes.isEmpty()
        ? Constant.of(whole)
        : new StringInterpolation(whole, holes, names.builtin(format, List.of()));
  }

  private Expression object() {
    ObjectConstruction object = new ObjectConstruction();
    while (!lexer.peek().equals("}")) {
      object.add(member());
      if (!lexer.take(",")) {
        break;
      }
    }
    lexer.expect("}");
    return object;
  }

  private FieldConstruction member() {
    String token = lexer.peek();
    boolean variable = lexer.atName("$");
    Expression key = variable ? names.takeVariable() : key();
    if (token.equals("(") || lexer.peek().equals(":")) {
      lexer.expect(":");
      return new JsonQueryKeyFieldConstruction(key, parser.pipe(false));
    }
    return variable
        ? new JsonQueryKeyFieldConstruction(Constant.of(token.substring(1)), key)
        : key instanceof Constant(JsonNode name)
            ? new JsonQueryKeyFieldConstruction(key, new Member(name, false))
            : new StringKeyFieldConstruction(key);
  }

  /** A key in an object or in a pattern. */
  Expression key() {
    if (lexer.atName("")) {
      return Constant.of(lexer.take());
    }
    if (lexer.peek().equals("\"") || lexer.peek().equals("(") || lexer.atName("@")) {
      return primary();
    }
    throw lexer.expected("a key");
  }

  private Expression conditional() {
    Expression condition = closedBy("then");
    Expression then = parser.pipe();
    Expression otherwise = Pipe.IDENTITY;
    if (lexer.take("elif")) {
      otherwise = conditional();
    } else if (lexer.take("else")) {
      otherwise = closedBy("end");
    } else {
      lexer.expect("end");
    }
    return new Conditional(List.of(Pair.of(condition, then)), otherwise);
  }

  private Expression loop(boolean emitsEach) {
    Expression source = parser.operation();
    lexer.expect("as");
    if (lexer.isCutOff()) {
      return source;
    }
    List<String> variables = new ArrayList<>();
    PatternMatcher pattern = parser.patterns.pattern(variables);
    lexer.expect("(");
    Expression initial = closedBy(";");
    Expression update = names.with(variables, parser::pipe);
    Expression extract =
        emitsEach && lexer.take(";") ? names.with(variables, parser::pipe) : Pipe.IDENTITY;
    lexer.expect(")");
    return emitsEach
        ? new ForeachExpression(pattern, initial, update, extract, source)
        : new ReduceExpression(pattern, initial, update, source);
  }

  private Expression breakTo(int position) {
    String label = parser.patterns.variableName();
    if (!names.hasFunction(LabelExpression.breakFunction(label), 0)) {
      throw lexer.error(position, "there is no label $" + label);
    }
    return names.call(LabelExpression.breakFunction(label), List.of(), position);
  }
}
