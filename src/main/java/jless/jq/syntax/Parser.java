package jless.jq.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import jless.jq.eval.Alternative;
import jless.jq.eval.Assign;
import jless.jq.eval.Binary;
import jless.jq.eval.Binder;
import jless.jq.eval.Breakable;
import jless.jq.eval.Comma;
import jless.jq.eval.Conditional;
import jless.jq.eval.Expression;
import jless.jq.eval.JqFunction;
import jless.jq.eval.Operator;
import jless.jq.eval.Parameter;
import jless.jq.eval.Pipe;
import jless.jq.eval.Update;
import jless.jq.value.Watchdog;
import jless.json.QueryException;
import org.jspecify.annotations.Nullable;

/** Parses pipes, definitions, bindings and operators. {@link TermParser} does what they join. */
public final class Parser {
  /** The binary operators, from those that bind least. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("//"),
          List.of("=", "|=", "+=", "-=", "*=", "/=", "%=", "//="),
          List.of("or"),
          List.of("and"),
          List.of("==", "!=", "<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  final Lexer lexer;
  final Names names;
  final Watchdog watchdog;

  final TermParser terms;

  private Parser(String text, Globals globals, @Nullable Expression probe) {
    this.lexer = new Lexer(text, probe != null);
    this.names = new Names(lexer, globals);
    this.watchdog = globals.watchdog();

    this.terms = new TermParser(this, probe);
  }

  /**
   * Parses a whole program.
   *
   * @throws QueryException if it is wrong
   */
  public static Expression parse(String text, Globals globals) {
    return new Parser(text, globals, null).program();
  }

  /**
   * Parses the start of a program, up to a dot. The probe takes the place of the key that is to
   * follow.
   */
  public static Expression parseUpToKey(String text, Globals globals, Expression probe) {
    return new Parser(text, globals, probe).program();
  }

  /** Parses the {@code def} of one builtin. */
  public static JqFunction parseBuiltin(String text, Globals globals) {
    Parser parser = new Parser(text, globals, null);
    parser.lexer.expect("def");
    return parser.function().definition();
  }

  private Expression program() {
    if (List.of("import", "include", "module").contains(lexer.peek())) {
      throw lexer.error(lexer.position(), "modules are not supported");
    }
    Expression program = lexer.peek().isEmpty() ? Expression.IDENTITY : pipe();
    if (!lexer.peek().isEmpty()) {
      throw lexer.expected("an operator or the end");
    }
    return program;
  }

  Expression pipe() {
    return pipe(true);
  }

  /** A pipe; without {@code commas}, one that a comma ends, as it does a value in an object. */
  Expression pipe(boolean commas) {
    List<Expression> items = new ArrayList<>();
    do {
      items.add(item(commas));
    } while (commas && lexer.take(","));
    Expression left = items.size() == 1 ? items.getFirst() : new Comma(items);
    return lexer.take("|") ? Pipe.of(left, pipe(commas)) : left;
  }

  private Expression item(boolean commas) {
    if (lexer.take("def")) {
      return definition(commas);
    }
    if (lexer.take("label")) {
      String label = lexer.takeVariableName();
      lexer.expect("|");
      return new Breakable(names.inFrame(List.of("*" + label), () -> pipe(commas)));
    }
    Expression source = operation();
    return lexer.take("as") ? binding(source, commas) : source;
  }

  /** A definition leaves nothing in the tree, as each call is tied to it here. */
  private Expression definition(boolean commas) {
    Defined function = function();
    return lexer.peek().isEmpty()
        ? Expression.IDENTITY
        : names.withFunction(function.signature(), function.definition(), () -> pipe(commas));
  }

  private record Defined(String signature, JqFunction definition) {}

  private Defined function() {
    String name = name();
    List<String> written = new ArrayList<>();
    if (lexer.take("(")) {
      do {
        written.add(lexer.atName("$") ? lexer.take() : name());
      } while (lexer.take(";"));
      lexer.expect(")");
    }
    lexer.expect(":");
    Defined function = new Defined(name + "/" + written.size(), new JqFunction());
    List<String> parameters = written.stream().map(each -> each.replace("$", "") + "/0").toList();
    Supplier<Expression> body =
        written.isEmpty() ? this::pipe : () -> names.inFrame(parameters, () -> body(written, 0, 0));
    function
        .definition()
        .setBody(names.withFunction(function.signature(), function.definition(), body));
    lexer.expect(";");
    return function;
  }

  /** A parameter {@code $a} is short for a parameter {@code a} and the binding {@code a as $a}. */
  private Expression body(List<String> parameters, int next, int bound) {
    if (next == parameters.size()) {
      return pipe();
    }
    if (!parameters.get(next).startsWith("$")) {
      return body(parameters, next + 1, bound);
    }
    return Binder.of(new Parameter(bound, next))
        .before(
            names.inFrame(
                List.of(parameters.get(next)), () -> body(parameters, next + 1, bound + 1)));
  }

  private String name() {
    if (!lexer.atName("") || TermParser.KEYWORDS.contains(lexer.peek())) {
      throw lexer.expected("a name");
    }
    return lexer.take();
  }

  private Expression binding(Expression source, boolean commas) {
    PatternParser patterns = new PatternParser(this);
    Binder binder = patterns.binder(source);
    lexer.expect("|");
    return binder.before(names.inFrame(patterns.variables, () -> pipe(commas)));
  }

  /** Terms with operators between them. */
  Expression operation() {
    return operation(0);
  }

  private Expression operation(int level) {
    if (level == LEVELS.size()) {
      return terms.term();
    }
    List<String> symbols = LEVELS.get(level);
    boolean chains = !symbols.contains("=") && !symbols.contains("==");
    Expression left = operation(level + 1);
    for (boolean first = true; (first || chains) && symbols.contains(lexer.peek()); first = false) {
      String symbol = lexer.take();
      left = join(left, symbol, operation(level + 1));
    }
    return left;
  }

  private Expression join(Expression left, String symbol, Expression right) {
    return switch (symbol) {
      case "//" -> new Alternative(left, right);
      case "or" -> Conditional.or(left, right);
      case "and" -> Conditional.and(left, right);
      case "=" -> new Assign(left, null, right, watchdog);
      case "|=" -> new Update(left, right, watchdog);
      case "+=", "-=", "*=", "/=", "%=", "//=" ->
          new Assign(left, Operator.of(symbol.replace("=", "")), right, watchdog);
      default -> new Binary(Operator.of(symbol), left, right, watchdog);
    };
  }
}
