package jless.jq.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import jless.jq.value.JqArray;
import jless.jq.value.JqError;
import jless.jq.value.JqNull;
import jless.jq.value.JqNumber;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.JqWriter;
import jless.jq.value.Order;
import jless.jq.value.Watchdog;

/**
 * Reads and sets what a path leads to. A step is a key, an index, or an object with the bounds of a
 * slice.
 */
public final class Paths {
  /** jq refuses to pad an array beyond this. */
  private static final int GREATEST_INDEX = (1 << 29) - 1;

  private Paths() {}

  /** The steps of a path that a program has given as a value. */
  public static List<JqValue> stepsOf(JqValue path) {
    if (!(path instanceof JqArray)) {
      throw new JqError("Path must be specified as an array");
    }
    return path.toList();
  }

  static JqValue get(JqValue root, List<JqValue> path) {
    JqValue value = root;
    for (JqValue step : path) {
      value = child(value, step);
    }
    return value;
  }

  /** What {@code container[step]} gives. */
  public static JqValue child(JqValue container, JqValue step) {
    if (container instanceof JqObject object && step instanceof JqString key) {
      return JqNull.ifAbsent(object.get(key.text()));
    }
    if (container instanceof JqArray array && step instanceof JqNumber number) {
      int index = indexIn(array, number);
      return index < 0 ? JqNull.NULL : JqNull.ifAbsent(array.find(index));
    }
    if (container instanceof JqArray array && step instanceof JqObject bounds) {
      Slice slice = Slice.of(bounds, array.size());
      return array.slice(slice.from(), slice.to());
    }
    if (container instanceof JqString string && step instanceof JqObject bounds) {
      return substring(string, Slice.of(bounds, string.codePoints()));
    }
    if (container instanceof JqArray array && step instanceof JqArray run) {
      return indexesOf(array, run.toList());
    }
    if (container.isNull()
        && (step instanceof JqString || step instanceof JqNumber || step instanceof JqObject)) {
      return JqNull.NULL;
    }
    throw cannotIndex(container, step);
  }

  /**
   * A fraction is cut off, and a negative index counts from the end. The result is negative if
   * there is no such place.
   */
  static int indexIn(JqArray array, JqNumber number) {
    int index = (int) number.value();
    if (Double.isNaN(number.value())) {
      return -1;
    }
    return index < 0 ? index + array.size() : index;
  }

  private static JqValue substring(JqString string, Slice slice) {
    String text = string.text();
    int start = text.offsetByCodePoints(0, slice.from());
    return JqString.of(
        text.substring(start, text.offsetByCodePoints(start, slice.to() - slice.from())));
  }

  /** The indexes at which some elements occur in a row. */
  private static JqValue indexesOf(JqArray array, List<JqValue> run) {
    List<JqValue> elements = array.toList();
    List<JqValue> found = new ArrayList<>();
    for (int start = 0; !run.isEmpty() && start + run.size() <= elements.size(); start++) {
      int same = 0;
      while (same < run.size() && Order.areEqual(elements.get(start + same), run.get(same))) {
        same++;
      }
      if (same == run.size()) {
        found.add(JqNumber.of(start));
      }
    }
    return JqArray.of(found);
  }

  static JqError cannotIndex(JqValue container, JqValue step) {
    String what =
        step instanceof JqString key ? "string " + JqWriter.toJson(key) : step.type().label();
    return new JqError("Cannot index " + container.type().label() + " with " + what);
  }

  /**
   * The value with another at the end of a path. Containers that are missing on the way are made.
   */
  public static JqValue set(JqValue root, List<JqValue> path, JqValue value, Watchdog watchdog) {
    watchdog.check();
    if (path.isEmpty()) {
      return value;
    }
    JqValue step = path.getFirst();
    JqValue child = set(child(root, step), path.subList(1, path.size()), value, watchdog);
    if (step instanceof JqString key) {
      return (root instanceof JqObject object ? object : JqObject.EMPTY).with(key.text(), child);
    }
    if (root instanceof JqString) {
      throw new JqError("Cannot update string slices");
    }
    JqArray array = root instanceof JqArray known ? known : JqArray.of();
    if (step instanceof JqNumber number) {
      return withElement(array, number, child, watchdog);
    }
    if (step instanceof JqObject bounds) {
      return withSlice(array, Slice.of(bounds, array.size()), child);
    }
    throw new JqError("Cannot update field at array index of array");
  }

  private static JqValue withElement(
      JqArray array, JqNumber number, JqValue element, Watchdog watchdog) {
    if (Double.isNaN(number.value())) {
      throw new JqError("Cannot set array element at NaN index");
    }
    int index = indexIn(array, number);
    if (index < 0 || index > GREATEST_INDEX) {
      throw new JqError(index < 0 ? "Out of bounds negative array index" : "Array index too large");
    }
    if (index < array.size()) {
      return array.with(index, element);
    }
    watchdog.reserve(2L * Integer.BYTES * (index - array.size()));
    List<JqValue> more = new ArrayList<>(Collections.nCopies(index - array.size(), JqNull.NULL));
    more.add(element);
    return array.plus(more);
  }

  private static JqValue withSlice(JqArray array, Slice slice, JqValue content) {
    if (!(content instanceof JqArray)) {
      throw new JqError("A slice of an array can only be assigned another array");
    }
    if (slice.from() == array.size()) {
      return array.plus(content.toList());
    }
    List<JqValue> elements = array.toList();
    elements.subList(slice.from(), slice.to()).clear();
    elements.addAll(slice.from(), content.toList());
    return JqArray.of(elements);
  }
}
