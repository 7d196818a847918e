package jless.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import jless.document.Cursor;
import jless.document.JsonString;
import jless.query.Condition.Test;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.search.pattern.RegexMatcher;

/** The tests that a predicate can make of one value. */
final class Comparisons {
  /** What {@code compare} gives for values that have no order, such as a string and a number. */
  private static final int UNORDERED = Integer.MIN_VALUE;

  /** More digits than this could overflow a long. */
  private static final int LONG_DIGITS = 18;

  private Comparisons() {}

  static boolean isTruthy(Cursor value) {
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

  /** Compares values with a literal, which is given as a cursor at it. */
  static Test with(String operator, Cursor literal) {
    Kind kind = literal.kind();
    if (kind == Kind.NUMBER) {
      BigDecimal number = new BigDecimal(literal.token());
      long whole = smallInteger(literal);
      return value ->
          accepts(operator, value.kind() == kind ? compare(value, number, whole) : UNORDERED);
    }
    if (kind != Kind.STRING) {
      return value -> accepts(operator, value.kind() == kind ? 0 : UNORDERED);
    }
    byte[] text = literal.text().getBytes(UTF_8);
    if (operator.equals("==") || operator.equals("!=")) {
      boolean wanted = operator.equals("==");
      return value -> wanted == (value.kind() == kind && hasText(value, text));
    }
    // UTF-8 sorts by code point, as jq does.
    return value ->
        value.kind() == kind
            && accepts(operator, Arrays.compareUnsigned(value.text().getBytes(UTF_8), text));
  }

  private static boolean hasText(Cursor string, byte[] text) {
    Page page = string.page();
    return JsonString.equals(
        page.bytes(), page.start(string.row()) + 1, page.end(string.row()) - 1, text);
  }

  private static int compare(Cursor value, BigDecimal number, long whole) {
    long small = whole == Long.MIN_VALUE ? whole : smallInteger(value);
    if (small != Long.MIN_VALUE) {
      return Long.compare(small, whole);
    }
    String token = value.token();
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

  /** The number if it is written as a short integer; otherwise the least long. */
  private static long smallInteger(Cursor number) {
    byte[] bytes = number.page().bytes();
    int start = number.page().start(number.row());
    int end = number.page().end(number.row());
    int first = bytes[start] == '-' ? start + 1 : start;
    long value = 0;
    for (int i = first; i < end; i++) {
      if (bytes[i] < '0' || bytes[i] > '9' || i - first >= LONG_DIGITS) {
        return Long.MIN_VALUE;
      }
      value = 10 * value + (bytes[i] - '0');
    }
    return first > start ? -value : value;
  }

  /** A string that holds the literal's text, or an array with an element equal to it. */
  static Test contains(Cursor literal) {
    Test hasElement = Condition.any(List.of(new Step.Each()), with("==", literal));
    String text = literal.text();

    return value ->
        value.kind() == Kind.STRING
            ? value.text().contains(text)
            : value.kind() == Kind.ARRAY && hasElement.holds(value);
  }

  static Test matches(RegexMatcher matcher) {
    return value -> {
      Page page = value.page();
      return value.kind() == Kind.STRING
          && matcher.isFoundIn(
              page.bytes(), page.start(value.row()) + 1, page.end(value.row()) - 1, true);
    };
  }

  /** The characters of a string, the children of a container, 0 for null; otherwise -1. */
  static long length(Cursor value) {
    return switch (value.kind()) {
      case STRING -> value.text().codePoints().count();
      case EMPTY_ARRAY, EMPTY_OBJECT, NULL -> 0;
      case ARRAY, OBJECT -> {
        try (Cursor children = value.fork()) {
          children.next();
          yield Walk.skip(children, Long.MAX_VALUE);
        }
      }
      default -> -1;
    };
  }
}
