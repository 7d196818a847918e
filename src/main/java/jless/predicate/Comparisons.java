package jless.predicate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import jless.json.JsonString;
import jless.json.Value;
import jless.scan.page.Kind;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;

/** The tests that a predicate can make of one value. */
final class Comparisons {
  /** What {@code compare} gives for values that have no order, such as a string and a number. */
  static final int UNORDERED = Integer.MIN_VALUE;

  private Comparisons() {}

  static boolean isTruthy(Value value) {
    return value.kind() != Kind.NULL && value.kind() != Kind.FALSE;
  }

  static boolean accepts(String operator, int order) {
    return switch (operator) {
      case "==" -> order == 0;
      case "!=" -> order != 0;
      case "<" -> order < 0 && order != UNORDERED;
      case "<=" -> order <= 0 && order != UNORDERED;
      case ">" -> order > 0;
      default -> order >= 0;
    };
  }

  /** Compares values with a literal. */
  static Clause<Value> with(String operator, Value literal) {
    Kind kind = literal.kind();
    if (kind == Kind.NUMBER) {
      BigDecimal number = new BigDecimal(literal.text());
      long whole = literal.smallInteger();
      return value ->
          accepts(operator, value.kind() == kind ? compare(value, number, whole) : UNORDERED);
    }
    if (kind != Kind.STRING) {
      return value -> accepts(operator, value.kind() == kind ? 0 : UNORDERED);
    }
    byte[] text = literal.text().getBytes(UTF_8);
    if (operator.equals("==") || operator.equals("!=")) {
      boolean wanted = operator.equals("==");
      Clause<Value> test =
          value ->
              wanted
                  == (value.kind() == kind
                      && JsonString.equals(
                          value.bytes(), value.textStart(), value.textEnd(), text));
      return wanted ? needingText(test, literal.text()) : test;
    }
    // UTF-8 sorts by code point, as jq does.
    return value ->
        value.kind() == kind
            && accepts(operator, Arrays.compareUnsigned(value.text().getBytes(UTF_8), text));
  }

  private static int compare(Value value, BigDecimal number, long whole) {
    long small = whole == Long.MIN_VALUE ? whole : value.smallInteger();
    if (small != Long.MIN_VALUE) {
      return Long.compare(small, whole);
    }
    String token = value.text();
    try {
      return new BigDecimal(token).compareTo(number);
    } catch (NumberFormatException _) {
      // NaN, Infinity, or an exponent beyond an int.
      double approximate = Double.parseDouble(token);
      return Double.isNaN(approximate)
          ? UNORDERED
          : Double.compare(approximate, number.doubleValue());
    }
  }

  /** A string that holds the literal's text, or an array with an element equal to it. */
  static Clause<Value> contains(Value literal) {
    Clause<Value> equal = with("==", literal);
    String text = literal.text();

    Clause<Value> test =
        value ->
            value.kind() == Kind.STRING
                ? value.text().contains(text)
                : value.kind() == Kind.ARRAY && hasElement(value, equal);
    return literal.kind() == Kind.STRING ? needingText(test, text) : test;
  }

  private static boolean hasElement(Value array, Clause<Value> test) {
    for (Value element = array.firstChild(); element != null; element = element.next()) {
      if (test.holds(element)) {
        return true;
      }
    }
    return false;
  }

  /** A string that has some text in a place that {@code isPlaced} accepts. */
  static Clause<Value> ofText(String part, BiPredicate<String, String> isPlaced) {
    return needingText(
        value -> value.kind() == Kind.STRING && isPlaced.test(value.text(), part), part);
  }

  private static Clause<Value> needingText(Clause<Value> test, String text) {
    return test.needing(List.of(Regex.literal(text, false)));
  }

  static Clause<Value> matches(RegexMatcher matcher) {
    return value ->
        value.kind() == Kind.STRING
            && matcher.isFoundIn(value.bytes(), value.textStart(), value.textEnd(), true);
  }

  /** The characters of a string, the children of a container, 0 for null; otherwise -1. */
  static long length(Value value) {
    return switch (value.kind()) {
      case STRING -> value.text().codePoints().count();
      case ARRAY, OBJECT, EMPTY_ARRAY, EMPTY_OBJECT, NULL -> value.size();
      default -> -1;
    };
  }
}
