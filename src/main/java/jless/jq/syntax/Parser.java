package jless.jq.syntax;

import java.util.ArrayList;
import java.util.List;
import jless.jq.eval.Alternatives;
import jless.jq.eval.Assign;
import jless.jq.eval.Binary;
import jless.jq.eval.CallExpression;
import jless.jq.eval.Constant;
import jless.jq.eval.Define;
import jless.jq.eval.LabelExpression;
import jless.jq.eval.Operator;
import jless.jq.eval.Pipe;
import jless.jq.eval.Update;
import jless.jq.node.Nodes;
import jless.jq.node.Watchdog;
import jless.json.QueryException;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.internal.tree.AssignPipeComponent;
import net.thisptr.jackson.jq.internal.tree.PipedQuery;
import net.thisptr.jackson.jq.internal.tree.TransformPipeComponent;
import net.thisptr.jackson.jq.internal.tree.Tuple;
import net.thisptr.jackson.jq.internal.tree.VariableAccess;
import net.thisptr.jackson.jq.internal.tree.binaryop.AlternativeOperatorExpression;
import net.thisptr.jackson.jq.internal.tree.binaryop.BooleanAndExpression;
import net.thisptr.jackson.jq.internal.tree.binaryop.BooleanOrExpression;
import net.thisptr.jackson.jq.internal.tree.matcher.PatternMatcher;
import net.thisptr.jackson.jq.internal.tree.matcher.matchers.ValueMatcher;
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

  /** Holds the value that {@code ?//} tries its patterns on. No program can spell it. */
  private static final String SUBJECT = "?//";

  final Lexer lexer;
  final Names names;
  final Watchdog watchdog;
  final PatternParser patterns;
  final TermParser terms;

  private Parser(String text, Globals globals, @Nullable Expression probe) {
    this.lexer = new Lexer(text, probe != null);
    this.names = new Names(lexer, globals);
    this.watchdog = globals.watchdog();
    this.patterns = new PatternParser(this);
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

  private Expression program() {
    if (List.of("import", "include", "module").contains(lexer.peek())) {
      throw lexer.error(lexer.position(), "modules are not supported");
    }
    Expression program = lexer.peek().isEmpty() ? Pipe.IDENTITY : pipe();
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
    Expression left = items.size() == 1 ? items.getFirst() : new Tuple(items);
    return lexer.take("|") ? Pipe.of(left, pipe(commas)) : left;
  }

  private Expression item(boolean commas) {
    if (lexer.take("def")) {
      return definition(commas);
    }
    if (lexer.take("label")) {
      String label = patterns.variableName();
      lexer.expect("|");
      return new LabelExpression(
          label,
          names.with(List.of(LabelExpression.breakFunction(label) + "/0"), () -> pipe(commas)));
    }
    Expression source = operation();
    return lexer.take("as") ? binding(source, commas) : source;
  }

  private Expression definition(boolean commas) {
    String name = name();
    List<String> written = new ArrayList<>();
    if (lexer.take("(")) {
      do {
        written.add(lexer.atName("$") ? lexer.take() : name());
      } while (lexer.take(";"));
      lexer.expect(")");
    }
    lexer.expect(":");
    List<String> parameters = written.stream().map(each -> each.replace("$", "")).toList();
    List<String> itself = List.of(name + "/" + parameters.size());
    List<String> inside = new ArrayList<>(itself);
    parameters.forEach(parameter -> inside.add(parameter + "/0"));
    written.stream().filter(each -> each.startsWith("$")).forEach(inside::add);
    Expression body = names.with(inside, this::pipe);
    // A parameter $a is short for a parameter a and the binding "a as $a".
    for (int i = written.size() - 1; i >= 0; i--) {
      if (written.get(i).startsWith("$")) {
        body =
            bind(
                new CallExpression(parameters.get(i), List.of(), null, watchdog),
                new ValueMatcher(parameters.get(i)),
                body);
      }
    }
    lexer.expect(";");
    return new Define(
        name,
        parameters,
        body,
        lexer.peek().isEmpty() ? Pipe.IDENTITY : names.with(itself, () -> pipe(commas)));
  }

  private String name() {
    if (!lexer.atName("") || TermParser.KEYWORDS.contains(lexer.peek())) {
      throw lexer.expected("a name");
    }
    return lexer.take();
  }

  private Expression binding(Expression source, boolean commas) {
    List<String> variables = new ArrayList<>();
    List<PatternMatcher> choices = new ArrayList<>();
    do {
      choices.add(patterns.pattern(variables));
    } while (lexer.take("?//"));
    lexer.expect("|");
    Expression body = names.with(variables, () -> pipe(commas));
    if (choices.size() == 1) {
      return bind(source, choices.getFirst(), body);
    }
    Expression subject = new VariableAccess(null, SUBJECT);
    Expression tries =
        new Alternatives(choices.stream().map(choice -> bind(subject, choice, body)).toList());
    for (String variable : variables) {
      tries = bind(new Constant(Nodes.NULL), new ValueMatcher(variable.substring(1)), tries);
    }
    return bind(source, new ValueMatcher(SUBJECT), tries);
  }

  private static Expression bind(Expression source, PatternMatcher pattern, Expression body) {
    return new PipedQuery(
        List.of(new AssignPipeComponent(source, pattern), new TransformPipeComponent(body)));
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
      case "//" -> new AlternativeOperatorExpression(left, right);
      case "or" -> new BooleanOrExpression(left, right);
      case "and" -> new BooleanAndExpression(left, right);
      case "=" -> new Assign(left, null, right, watchdog);
      case "|=" -> new Update(left, right, watchdog);
      case "+=", "-=", "*=", "/=", "%=", "//=" ->
          new Assign(left, Operator.of(symbol.replace("=", "")), right, watchdog);
      default -> new Binary(Operator.of(symbol), left, right, watchdog);
    };
  }
}
