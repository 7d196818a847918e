package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import jless.jq.node.JqError;
import jless.jq.node.Nodes;
import jless.jq.node.Order;
import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.operators.DivideOperator;

/** The operators that make one value of two. Arithmetic is in doubles, as it is in jq. */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  EQUAL("=="),
  UNEQUAL("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  /** Only as a part of {@code //=}. */
  OTHERWISE("//");

  /** A shorter string is not worth asking the watchdog about. */
  private static final int LONG_TEXT = 1 << 20;

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public static Operator of(String symbol) {
    return Arrays.stream(values())
        .filter(each -> each.symbol.equals(symbol))
        .findFirst()
        .orElseThrow();
  }

  public JsonNode apply(JsonNode a, JsonNode b, Watchdog watchdog) throws JsonQueryException {
    return switch (this) {
      case ADD -> add(a, b, watchdog);
      case SUBTRACT -> subtract(a, b);
      case MULTIPLY ->
          a.isNumber() && b.isTextual() ? multiply(b, a, watchdog) : multiply(a, b, watchdog);
      case DIVIDE -> divide(a, b);
      case REMAINDER -> remainder(a, b);
      case EQUAL -> Nodes.bool(compare(a, b) == 0);
      case UNEQUAL -> Nodes.bool(compare(a, b) != 0);
      case LESS -> Nodes.bool(compare(a, b) < 0);
      case AT_MOST -> Nodes.bool(compare(a, b) <= 0);
      case GREATER -> Nodes.bool(compare(a, b) > 0);
      case AT_LEAST -> Nodes.bool(compare(a, b) >= 0);
      case OTHERWISE -> Nodes.isTrue(a) ? a : b;
    };
  }

  /** NaN is less than any number, even than itself. */
  private static int compare(JsonNode a, JsonNode b) {
    return a.isNumber() && b.isNumber() && Double.isNaN(a.doubleValue())
        ? -1
        : Order.INSTANCE.compare(a, b);
  }

  private static JsonNode add(JsonNode a, JsonNode b, Watchdog watchdog) throws JqError {
    if (a.isNull() || b.isNull()) {
      return a.isNull() ? b : a;
    }
    if (a.getNodeType() != b.getNodeType() || a.isBoolean()) {
      throw JqError.about(a, b, "cannot be added");
    }
    return switch (a) {
      case ArrayNode array -> {
        reserve(watchdog, 4L * array.size() + 4L * b.size());
        yield Nodes.array().addAll(array).addAll((ArrayNode) b);
      }
      case ObjectNode object -> Nodes.object().<ObjectNode>setAll(object).setAll((ObjectNode) b);
      case TextNode text -> {
        reserve(watchdog, (long) text.textValue().length() + b.textValue().length());
        yield Nodes.text(text.textValue() + b.textValue());
      }
      default -> Nodes.number(a.doubleValue() + b.doubleValue());
    };
  }

  private static void reserve(Watchdog watchdog, long bytes) {
    if (bytes > LONG_TEXT) {
      watchdog.reserve(bytes);
    }
  }

  private static JsonNode subtract(JsonNode a, JsonNode b) throws JqError {
    if (a.isNumber() && b.isNumber()) {
      return Nodes.number(a.doubleValue() - b.doubleValue());
    }
    if (!a.isArray() || !b.isArray()) {
      throw JqError.about(a, b, "cannot be subtracted");
    }
    Set<JsonNode> unwanted = new TreeSet<>(Order.INSTANCE);
    b.forEach(unwanted::add);
    List<JsonNode> rest = Nodes.toList(a);
    rest.removeIf(unwanted::contains);
    return Nodes.array(rest);
  }

  private static JsonNode multiply(JsonNode a, JsonNode b, Watchdog watchdog) throws JqError {
    if (a.isNumber() && b.isNumber()) {
      return Nodes.number(a.doubleValue() * b.doubleValue());
    }
    if (a.isTextual() && b.isNumber()) {
      reserve(watchdog, (long) a.textValue().length() * b.intValue());
      return b.doubleValue() >= 0 ? Nodes.text(a.textValue().repeat(b.intValue())) : Nodes.NULL;
    }
    if (!a.isObject() || !b.isObject()) {
      throw JqError.about(a, b, "cannot be multiplied");
    }
    ObjectNode merged = Nodes.object().setAll((ObjectNode) a);
    for (Map.Entry<String, JsonNode> member : b.properties()) {
      JsonNode old = merged.path(member.getKey());
      JsonNode value = member.getValue();
      merged.set(
          member.getKey(),
          old.isObject() && value.isObject() ? multiply(old, value, watchdog) : value);
    }
    return merged;
  }

  private static JsonNode divide(JsonNode a, JsonNode b) throws JsonQueryException {
    if (a.isTextual() && b.isTextual()) {
      return new DivideOperator().apply(Scope.newEmptyScope().getObjectMapper(), a, b);
    }
    checkDivision(a, b, b.doubleValue() == 0);
    return Nodes.number(a.doubleValue() / b.doubleValue());
  }

  private static JsonNode remainder(JsonNode a, JsonNode b) throws JqError {
    boolean nan = Double.isNaN(a.doubleValue()) || Double.isNaN(b.doubleValue());
    checkDivision(a, b, !nan && b.longValue() == 0);
    return Nodes.number(nan ? Double.NaN : (double) (a.longValue() % b.longValue()));
  }

  private static void checkDivision(JsonNode a, JsonNode b, boolean byZero) throws JqError {
    if (!a.isNumber() || !b.isNumber()) {
      throw JqError.about(a, b, "cannot be divided");
    }
    if (byZero) {
      throw JqError.about(a, b, "cannot be divided because the divisor is zero");
    }
  }
}
