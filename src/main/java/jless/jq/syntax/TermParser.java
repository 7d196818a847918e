package jless.jq.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jless.jq.eval.ArrayLiteral;
import jless.jq.eval.Binder;
import jless.jq.eval.Conditional;
import jless.jq.eval.Constant;
import jless.jq.eval.Expression;
import jless.jq.eval.Interpolation;
import jless.jq.eval.Iterate;
import jless.jq.eval.Lookup;
import jless.jq.eval.Loop;
import jless.jq.eval.Member;
import jless.jq.eval.ObjectLiteral;
import jless.jq.eval.Pipe;
import jless.jq.eval.Try;
import jless.jq.value.JqArray;
import jless.jq.value.JqBoolean;
import jless.jq.value.JqNull;
import jless.jq.value.JqNumber;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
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
      return term instanceof Constant(JqNumber number)
          ? new Constant(number.negated())
          : Pipe.of(term, names.builtin("_negate"));
    }
    if (lexer.take("try")) {
      return new Try(term(), lexer.take("catch") ? term() : null);
    }
    boolean dotted = lexer.take(".");
    Expression term =
        dotted
            ? afterDot(Expression.IDENTITY, true)
            : lexer.atName(".") ? Expression.IDENTITY : primary();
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
    if (key instanceof Constant(JqValue value)
        && (value instanceof JqString || (value instanceof JqNumber index && index.value() >= 0))) {
      return Pipe.of(target, new Member(value, optional));
    }
    return new Lookup(target, key, optional);
  }

  private Expression brackets(Expression target) {
    if (lexer.take("]")) {
      return Pipe.of(target, new Iterate(lexer.takeQuestionMark(), parser.watchdog));
    }
    Expression from = lexer.peek().equals(":") ? new Constant(JqNull.NULL) : parser.pipe();
    if (!lexer.take(":")) {
      lexer.expect("]");
      return index(target, from);
    }
    Expression to = lexer.peek().equals("]") ? new Constant(JqNull.NULL) : parser.pipe();
    lexer.expect("]");
    return Lookup.slice(target, from, to, lexer.takeQuestionMark());
  }

  private Expression primary() {
    int position = lexer.position();
    if (lexer.isCutOff()) {
      return Expression.IDENTITY;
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
      case ".." -> names.builtin("recurse");
      case "(" -> closedBy(")");
      case "[" -> lexer.take("]") ? new Constant(JqArray.of()) : new ArrayLiteral(closedBy("]"));
      case "{" -> object();
      case "if" -> conditional();
      case "reduce" -> loop(false);
      case "foreach" -> loop(true);
      default -> names.breakTo(lexer.takeVariableName(), position);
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
            : JqNumber.of(Double.parseDouble(token)));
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
      case "null" -> new Constant(JqNull.NULL);
      case "true", "false" -> new Constant(JqBoolean.of(name.equals("true")));
      default -> names.call(name, arguments, position);
    };
  }

  private Expression string(String format) {
    List<Expression> parts = new ArrayList<>();
    while (true) {
      StringBuilder text = new StringBuilder();
      boolean interpolates = lexer.readString(text);
      parts.add(Constant.of(JqString.wellFormed(text.toString())));
      if (!interpolates) {
        return parts.size() == 1 ? parts.getFirst() : new Interpolation(parts);
      }
      parts.add(Pipe.of(parser.pipe(), names.builtin(format)));
      if (!lexer.peek().equals(")") && !lexer.isCutOff()) {
        throw lexer.expected("')'");
      }
    }
  }

  private Expression object() {
    List<ObjectLiteral.Entry> entries = new ArrayList<>();
    while (!lexer.peek().equals("}")) {
      entries.add(entry());
      if (!lexer.take(",")) {
        break;
      }
    }
    lexer.expect("}");
    return new ObjectLiteral(entries);
  }

  private ObjectLiteral.Entry entry() {
    String token = lexer.peek();
    boolean variable = lexer.atName("$");
    Expression key = variable ? names.takeVariable() : key();
    if (token.equals("(") || lexer.peek().equals(":")) {
      lexer.expect(":");
      return new ObjectLiteral.Entry(key, parser.pipe(false));
    }
    if (variable) {
      return new ObjectLiteral.Entry(Constant.of(token.substring(1)), key);
    }
    return new ObjectLiteral.Entry(
        key, key instanceof Constant(JqValue name) ? new Member(name, false) : null);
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
    Expression otherwise = Expression.IDENTITY;
    if (lexer.take("elif")) {
      otherwise = conditional();
    } else if (lexer.take("else")) {
      otherwise = closedBy("end");
    } else {
      lexer.expect("end");
    }
    return new Conditional(condition, then, otherwise);
  }

  private Expression loop(boolean emitsEach) {
    Expression source = parser.operation();
    lexer.expect("as");
    if (lexer.isCutOff()) {
      return source;
    }
    PatternParser patterns = new PatternParser(parser);
    Binder binder = patterns.binder(source);
    lexer.expect("(");
    Expression initial = closedBy(";");
    Expression update = names.inFrame(patterns.variables, parser::pipe);
    Expression extract = emitsEach ? Expression.IDENTITY : null;
    if (emitsEach && lexer.take(";")) {
      extract = names.inFrame(patterns.variables, parser::pipe);
    }
    lexer.expect(")");
    return new Loop(binder, initial, update, extract);
  }
}
