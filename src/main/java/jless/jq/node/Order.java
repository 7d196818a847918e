package jless.jq.node;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Iterator;
import net.thisptr.jackson.jq.internal.misc.JsonNodeComparator;

/** jq's order of values. Numbers too long for a double, as identifiers often are, stay distinct. */
public final class Order extends JsonNodeComparator {
  public static final Order INSTANCE = new Order();
  private static final long serialVersionUID = 1;

  private Order() {}

  @Override
  public int compare(JsonNode left, JsonNode right) {
    if (left.isTextual() && right.isTextual()) {
      return compareCodePoints(left.textValue(), right.textValue());
    }
    return left.isNumber() && right.isNumber()
        ? compareNumberNode(left, right)
        : super.compare(left, right);
  }

  /** For sorting, NaN is the least number and equals itself. */
  @Override
  protected int compareNumberNode(JsonNode left, JsonNode right) {
    double a = left.doubleValue();
    double b = right.doubleValue();
    if (a != b) {
      return a < b ? -1 : a > b ? 1 : Boolean.compare(Double.isNaN(b), Double.isNaN(a));
    }
    return Math.abs(a) >= JqNumber.EXACT_LIMIT
            && left instanceof JqNumber one
            && one.isSpelled()
            && right instanceof JqNumber other
            && other.isSpelled()
        ? one.decimalValue().compareTo(other.decimalValue())
        : 0;
  }

  /** It asks for no sizes, which a long array of the input would have to count. */
  @Override
  protected int compareArrayNode(JsonNode left, JsonNode right) {
    Iterator<JsonNode> a = left.elements();
    Iterator<JsonNode> b = right.elements();
    while (a.hasNext() && b.hasNext()) {
      int order = compare(a.next(), b.next());
      if (order != 0) {
        return order;
      }
    }
    return Boolean.compare(a.hasNext(), b.hasNext());
  }

  static int compareCodePoints(String left, String right) {
    for (int i = 0; i < left.length() && i < right.length(); i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }
}
