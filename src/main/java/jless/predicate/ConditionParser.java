package jless.predicate;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import jless.base.UserException;
import jless.json.JsonString;
import jless.json.PathParser;
import jless.json.QueryException;
import jless.json.QueryText;
import jless.json.Step;
import jless.json.Value;
import jless.json.ValueParser;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.Sources;
import jless.records.formats.Level;
import jless.records.log.LogRecord;
import jless.records.time.TimeBound;
import jless.records.time.Timestamp;
import jless.scan.page.Kind;
import jless.search.pattern.PatternException;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/** Reads a predicate. From loosest to tightest: or, and, not, then a clause about one field. */
final class ConditionParser {
  private static final List<String> OPERATORS = List.of("==", "!=", "<=", ">=", "<", ">");
  private static final int MAX_NESTING = 200;

  private final QueryText in;
  private final Sources sources;
  private final ValueParser literals = new ValueParser();
  private final List<Field> fields = new ArrayList<>();
  private final List<RegexMatcher> matchers = new ArrayList<>();
  private int nesting;

  ConditionParser(String text, Sources sources) {
    this.sources = sources;
    this.in = new QueryText("predicate", text);
  }

  Condition parse() {
    Clause<InputRecord> test = or();
    if (in.peek() != QueryText.END) {
      throw unexpected("an operator");
    }
    return new Condition(test, fields, matchers, sources);
  }

  private boolean accept(String symbol, String word) {
    in.skipSpaces();
    return in.accept(symbol) || in.acceptWord(word);
  }

  private Clause<InputRecord> or() {
    Clause<InputRecord> left = and();
    if (!accept("||", "or")) {
      return left;
    }
    Clause<InputRecord> right = or();
    Clause<InputRecord> either = record -> left.holds(record) || right.holds(record);
    return left.needs().isEmpty() || right.needs().isEmpty()
        ? either
        : either.needing(Stream.concat(left.needs().stream(), right.needs().stream()).toList());
  }

  private Clause<InputRecord> and() {
    Clause<InputRecord> left = not();
    if (!accept("&&", "and")) {
      return left;
    }
    Clause<InputRecord> right = and();
    Clause<InputRecord> both = record -> left.holds(record) && right.holds(record);
    return both.needing(left.needs().isEmpty() ? right.needs() : left.needs());
  }

  private Clause<InputRecord> not() {
    if (++nesting > MAX_NESTING) {
      throw in.error("it is nested too deeply");
    }
    Clause<InputRecord> test;
    if (accept("!", "not")) {
      test = not().negated();
    } else if (in.accept("(") || in.accept("select(")) {
      test = or();
      close();
    } else if (in.accept("has(")) {
      test = has(Field.WHOLE);
    } else if (in.acceptWord("exists")) {
      test = exists(field());
    } else if (in.acceptWord("missing")) {
      test = exists(field()).negated();
    } else {
      test = clause(field());
    }
    if (acceptPiped("not")) {
      test = test.negated();
    }
    nesting--;
    return test;
  }

  private void close() {
    in.skipSpaces();
    if (!in.accept(")")) {
      throw unexpected("')'");
    }
  }

  /** The error for whatever is next. If that is jq, it gives the form that works here. */
  private QueryException unexpected(String wanted) {
    int start = in.position;
    boolean piped = in.accept("|");
    in.skipSpaces();
    String word = in.take(c -> Character.isLetter(c) || c == '_');
    in.position = start;
    if (!piped && !in.isAt("(") && !in.isAt("//") && !in.isAt("?")) {
      return in.expected(wanted);
    }
    return in.error(JqHabits.adviceOn(word));
  }

  /** Accepts jq's pipe and a word after it, or else nothing. */
  private boolean acceptPiped(String word) {
    int start = in.position;
    in.skipSpaces();
    if (!in.isAt("||") && in.accept("|")) {
      in.skipSpaces();
      if (in.acceptWord(word)) {
        return true;
      }
    }
    in.position = start;
    return false;
  }

  /** Reads the rest of jq's {@code has("key")}. */
  private Clause<InputRecord> has(Field object) {
    List<Step> steps = new ArrayList<>(object.steps());
    steps.add(new Step.Key(literal().text()));
    close();
    fields.add(Field.of(steps));
    return exists(fields.getLast());
  }

  private static Clause<InputRecord> exists(Field field) {
    FieldReader reader = field.reader();
    return record -> reader.first(record) != null;
  }

  private Field field() {
    in.skipSpaces();
    boolean parenthesised = in.accept("(");
    int start = in.position;
    Field property = Field.readProperty(in);
    Field field = property != null ? property : Field.of(PathParser.embedded(in).steps());
    if (in.position == start || (parenthesised && !in.accept(")"))) {
      throw in.expected(in.position == start ? "a path such as .name" : "')'");
    }
    fields.add(field);
    return field;
  }

  private Clause<InputRecord> clause(Field field) {
    in.skipSpaces();
    if (in.acceptWord("exists")) {
      return exists(field);
    }
    if (in.acceptWord("missing")) {
      return exists(field).negated();
    }
    if (acceptPiped("has") && in.accept("(")) {
      return has(field);
    }
    int start = in.position;
    Clause<InputRecord> ordered = inOwnOrder(field.property());
    if (ordered != null) {
      return ordered;
    }
    in.position = start;
    return new FieldClause(field, valueTest());
  }

  /** Reads a comparison of levels or times, which do not go by their text; null if none is next. */
  private @Nullable Clause<InputRecord> inOwnOrder(Field.@Nullable Property property) {
    String operator =
        property == Field.Property.LEVEL || property == Field.Property.TIME ? operator() : null;
    if (operator == null) {
      return null;
    }
    in.skipSpaces();
    int start = in.position;
    Value literal = literal();
    if (literal.kind() == Kind.NULL) {
      return null;
    }
    try {
      ToIntFunction<LogRecord> order =
          property == Field.Property.LEVEL ? byLevel(literal.text()) : byTime(literal.text());
      return record -> Comparisons.accepts(operator, order.applyAsInt(record.log()));
    } catch (UserException e) {
      in.position = start;
      throw in.error(String.valueOf(e.getMessage()));
    }
  }

  private ToIntFunction<LogRecord> byLevel(String name) {
    Level other = sources.recognition().level(name);
    return log -> {
      Level level = log.level();
      return level == null ? Comparisons.UNORDERED : level.compareTo(other);
    };
  }

  /** A time of day is taken on each record's own date. */
  private ToIntFunction<LogRecord> byTime(String text) {
    TimeBound other = TimeBound.parse(text, sources.recognition().zone(), Instant.now());
    return log -> {
      long time = log.time();
      return time == Timestamp.NONE ? Comparisons.UNORDERED : Long.compare(time, other.near(time));
    };
  }

  private Clause<Value> valueTest() {
    if (acceptPiped("length")) {
      return length();
    }
    if (acceptPiped("test")) {
      return jqTest();
    }
    if (acceptPiped("contains")) {
      return Comparisons.contains(argument());
    }
    if (acceptPiped("startswith")) {
      return Comparisons.ofText(argument().text(), String::startsWith);
    }
    if (acceptPiped("endswith")) {
      return Comparisons.ofText(argument().text(), String::endsWith);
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

  private Clause<Value> length() {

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

  private Value argument() {
    open();
    Value literal = literal();
    close();
    return literal;
  }

  private void open() {
    if (!in.accept("(")) {
      throw in.expected("'('");
    }
  }

  /** Reads the arguments of jq's {@code test("pattern"; "flags")}. */
  private Clause<Value> jqTest() {
    open();
    in.skipSpaces();
    int start = in.position;
    String pattern = literal().text();
    in.skipSpaces();
    String flags = in.accept(";") ? literal().text() : "";
    if (!flags.matches("[ix]*")) {
      throw in.error("of jq's flags, a predicate has only i and x");
    }
    close();
    return matching(pattern, flags, start);
  }

  private Clause<Value> matches() {
    in.skipSpaces();
    int start = in.position;
    if (!in.isAt("/") && !in.isAtQuote()) {
      throw in.expected("a pattern such as /^a/i");
    }
    String pattern = in.isAtQuote() ? in.quoted() : in.delimited();
    return matching(pattern, in.take(c -> "ims".indexOf(c) >= 0), start);
  }

  private Clause<Value> matching(String pattern, String flags, int start) {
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
