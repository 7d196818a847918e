package jless.jq.value;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Iterator;

/** jq's order of values, by which it also tells whether they are equal. */
public final class Order {
  private Order() {}

  /** For sorting, NaN is the least number and equals itself. */
  public static int compare(JqValue left, JqValue right) {
    return compare(left, right, false);
  }

  /** For the operators, NaN is less than any number, even than itself. */
  public static int compareAsOperands(JqValue left, JqValue right) {
    return compare(left, right, true);
  }

  public static boolean areEqual(JqValue left, JqValue right) {
    return compareAsOperands(left, right) == 0;
  }

  private static int compare(JqValue left, JqValue right, boolean nanIsUnequal) {
    if (left.type() != right.type()) {
      return left.type().compareTo(right.type());
    }
    return switch (left.type()) {
      case NULL, BOOLEAN -> Boolean.compare(left.isTrue(), right.isTrue());
      case NUMBER ->
          nanIsUnequal && Double.isNaN(left.requireNumber())
              ? -1
              : ((JqNumber) left).compareTo((JqNumber) right);
      case STRING -> compareCodePoints(left.requireText(), right.requireText());
      case ARRAY -> compareArrays((JqArray) left, (JqArray) right, nanIsUnequal);
      case OBJECT -> compareObjects((JqObject) left, (JqObject) right, nanIsUnequal);
    };
  }

  /** It asks for no sizes, which a long array of the input would have to count. */
  private static int compareArrays(JqArray left, JqArray right, boolean nanIsUnequal) {
    Iterator<JqValue> a = left.iterator();
    Iterator<JqValue> b = right.iterator();
    while (a.hasNext() && b.hasNext()) {
      int order = compare(a.next(), b.next(), nanIsUnequal);
      if (order != 0) {
        return order;
      }
    }
    return Boolean.compare(a.hasNext(), b.hasNext());
  }

  /** By their sorted keys first, and then by the values of those. */
  private static int compareObjects(JqObject left, JqObject right, boolean nanIsUnequal) {
    if (left.size() == 0 || right.size() == 0) {
      return Integer.compare(left.size(), right.size());
    }
    String[] keys = left.sortedKeys().toArray(new String[0]);
    int order =
        Arrays.compare(keys, right.sortedKeys().toArray(new String[0]), Order::compareCodePoints);
    for (int i = 0; order == 0 && i < keys.length; i++) {
      order =
          compare(
              requireNonNull(left.get(keys[i])), requireNonNull(right.get(keys[i])), nanIsUnequal);
    }
    return order;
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
