package jless.query;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import jless.base.UserException;
import jless.json.JsonPath;
import jless.json.JsonString;
import jless.json.PathParser;
import jless.json.QueryText;
import jless.json.Step;
import jless.json.Value;
import jless.json.ValueParser;
import jless.query.Condition.Test;
import jless.scan.page.Kind;
import jless.search.pattern.PatternException;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/** Reads a predicate. From loosest to tightest: or, and, not, then a clause about one path. */
final class ConditionParser {
  private static final List<String> OPERATORS = List.of("==", "!=", "<=", ">=", "<", ">");
  private static final int MAX_NESTING = 200;

  private final QueryText in;
  private final Map<String, Accessor> functions;
  private final ValueParser literals = new ValueParser();
  private final List<List<Step>> fields = new ArrayList<>();
  private final List<RegexMatcher> matchers = new ArrayList<>();
  private int nesting;

  ConditionParser(String text, Map<String, Accessor> functions) {
    this.functions = functions;
    this.in = new QueryText("predicate", text);
  }

  Condition parse() {
    Test test = or();
    if (in.peek() != QueryText.END) {
      throw in.expected("an operator");
    }
    return new Condition(test, fields, matchers);
  }

  private boolean accept(String symbol, String word) {
    in.skipSpaces();
    return in.accept(symbol) || in.acceptWord(word);
  }

  private Test or() {
    Test left = and();
    if (!accept("||", "or")) {
      return left;
    }
    Test right = or();
    Test either = value -> left.holds(value) || right.holds(value);
    return left.needs().isEmpty() || right.needs().isEmpty()
        ? either
        : either.needing(Stream.concat(left.needs().stream(), right.needs().stream()).toList());
  }

  private Test and() {
    Test left = not();
    if (!accept("&&", "and")) {
      return left;
    }
    Test right = and();
    Test both = value -> left.holds(value) && right.holds(value);
    return both.needing(left.needs().isEmpty() ? right.needs() : left.needs());
  }

  private Test not() {
    if (++nesting > MAX_NESTING) {
      throw in.error("it is nested too deeply");
    }
    Test test;
    if (accept("!", "not")) {
      test = negate(not());
    } else if (in.accept("(")) {
      test = or();
      if (!in.accept(")")) {
        throw in.expected("')'");
      }
    } else if (in.acceptWord("exists")) {
      test = presence();
    } else if (in.acceptWord("missing")) {
      test = negate(presence());
    } else {
      Accessor function = function();
      test = function != null ? call(function) : clause(path());
    }
    nesting--;
    return test;
  }

  private static Test negate(Test test) {
    return value -> !test.holds(value);
  }

  private static Test exists(List<Step> steps) {
    return Condition.any(steps, _ -> true);
  }

  private Test presence() {
    Accessor function = function();
    return function != null ? value -> function.valueFor(value) != null : exists(path());
  }

  private @Nullable Accessor function() {
    in.skipSpaces();
    for (Map.Entry<String, Accessor> function : functions.entrySet()) {
      if (in.accept(function.getKey() + "()")) {
        return function.getValue();
      }
    }
    return null;
  }

  private Test call(Accessor function) {
    in.skipSpaces();
    boolean missing = in.acceptWord("missing");
    if (missing || in.acceptWord("exists")) {
      return value -> (function.valueFor(value) == null) == missing;
    }
    int start = in.position;
    String operator = operator();
    ToIntFunction<Value> comparison = operator == null ? null : comparison(function);
    if (operator != null && comparison != null) {
      return value -> Comparisons.accepts(operator, comparison.applyAsInt(value));
    }
    in.position = start;
    Test test = valueTest();
    Value absent = requireNonNull(literals.parse("null"));
    return value -> test.holds(Objects.requireNonNullElse(function.valueFor(value), absent));
  }

  private @Nullable ToIntFunction<Value> comparison(Accessor function) {
    in.skipSpaces();
    int start = in.position;
    Value literal = literal();
    try {
      return literal.kind() == Kind.NULL ? null : function.comparisonWith(literal.text());
    } catch (UserException e) {
      in.position = start;
      throw in.error(String.valueOf(e.getMessage()));
    }
  }

  private List<Step> path() {
    in.skipSpaces();
    boolean parenthesised = in.accept("(");
    int start = in.position;
    List<Step> steps = PathParser.embedded(in).steps();
    if (in.position == start || (parenthesised && !in.accept(")"))) {
      throw in.expected(in.position == start ? "a path such as .name" : "')'");
    }
    // The whole path too, as an object may have it for one dotted key.
    fields.addAll(steps.isEmpty() ? List.of() : List.of(steps.subList(0, 1), steps));
    return steps;
  }

  private Test clause(List<Step> steps) {
    in.skipSpaces();
    if (in.acceptWord("exists")) {
      return exists(steps);
    }
    if (in.acceptWord("missing")) {
      return negate(exists(steps));
    }
    Test test = valueTest();
    Test some = Condition.any(steps, test);
    // As in jq, a path that leads nowhere gives null.
    boolean holdsIfAbsent =
        test.holds(requireNonNull(literals.parse("null")))
            && !new JsonPath(steps, false).hasWildcard();
    Test present = exists(steps);
    return holdsIfAbsent ? value -> some.holds(value) || !present.holds(value) : some;
  }

  private Test valueTest() {
    if (!in.isAt("||") && in.accept("|")) {
      return length();
    }
    if (in.acceptWord("contains")) {
      return Comparisons.contains(literal());
    }
    if (in.acceptWord("startsWith")) {
      return Comparisons.ofText(literal().text(), String::startsWith);
    }
    if (in.acceptWord("endsWith")) {
      return Comparisons.ofText(literal().text(), String::endsWith);
    }
    if (in.acceptWord("matches")) {
      return matches();
    }
    String operator = operator();
    return operator == null ? Comparisons::isTruthy : Comparisons.with(operator, literal());
  }

  private @Nullable String operator() {
    in.skipSpaces();
    for (String operator : OPERATORS) {
      if (in.accept(operator)) {
        return operator;
      }
    }
    if (in.isAt("=")) {
      throw in.error("write == to compare");
    }
    return null;
  }

  private Test length() {
    in.skipSpaces();
    if (!in.acceptWord("length")) {
      throw in.expected("'length'");
    }
    String operator = operator();
    in.skipSpaces();
    int start = in.position;
    Value limit = operator == null ? null : literal();
    if (operator == null || limit == null || limit.kind() != Kind.NUMBER) {
      in.position = start;
      throw in.expected(operator == null ? "a comparison" : "a number");
    }
    BigDecimal number = new BigDecimal(limit.text());
    return value -> {
      long length = Comparisons.length(value);
      return length >= 0
          && Comparisons.accepts(operator, BigDecimal.valueOf(length).compareTo(number));
    };
  }

  private Test matches() {
    in.skipSpaces();
    int start = in.position;
    if (!in.isAt("/") && !in.isAtQuote()) {
      throw in.expected("a pattern such as /^a/i");
    }
    String pattern = in.isAtQuote() ? in.quoted() : in.delimited();
    String flags = in.take(c -> "ims".indexOf(c) >= 0);
    try {
      Regex regex = Regex.of(pattern, flags);
      matchers.add(regex.matcher());
      return Comparisons.matches(matchers.getLast()).needing(List.of(regex));
    } catch (PatternException e) {
      in.position = start + e.column();
      throw in.error(e.problem());
    }
  }

  private Value literal() {
    in.skipSpaces();
    int start = in.position;
    String json =
        in.isAtQuote()
            ? JsonString.quote(in.quoted())
            : in.take(c -> Character.isLetterOrDigit(c) || "+-.[]{}".indexOf(c) >= 0);
    Value literal =
        json.matches("(?s)\".*|-?[0-9.]+([eE][-+]?[0-9]{1,9})?|[a-z]+|\\[]|\\{}")
            ? literals.parse(json)
            : null;
    if (literal == null) {
      in.position = start;
      throw in.expected("a number, a string in quotes, true, false or null");
    }
    return literal;
  }
}
