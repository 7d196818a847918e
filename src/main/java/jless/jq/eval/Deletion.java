package jless.jq.eval;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.jq.value.JqArray;
import jless.jq.value.JqError;
import jless.jq.value.JqNull;
import jless.jq.value.JqNumber;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/** Deletes along many paths at once. Their indexes are those before any deletion. */
public final class Deletion {
  private Deletion() {}

  public static JqValue without(JqValue value, List<List<JqValue>> paths) {
    return JqNull.ifAbsent(rest(value, paths));
  }

  /** What is left of a value; null if one of the paths is empty, and so deletes it all. */
  private static @Nullable JqValue rest(JqValue value, List<List<JqValue>> paths) {
    for (List<JqValue> path : paths) {
      if (path.isEmpty()) {
        return null;
      }
    }
    if (paths.isEmpty() || value.isNull()) {
      return value;
    }
    if (value instanceof JqObject object) {
      return inObject(object, paths);
    }
    if (value instanceof JqArray array) {
      return inArray(array, paths);
    }
    if (paths.getFirst().size() > 1) {
      throw Paths.cannotIndex(value, paths.getFirst().getFirst());
    }
    throw new JqError("Cannot delete fields from " + value.type().label());
  }

  private static JqValue inObject(JqObject object, List<List<JqValue>> paths) {
    Map<String, List<List<JqValue>>> byKey = new HashMap<>();
    for (List<JqValue> path : paths) {
      if (!(path.getFirst() instanceof JqString key)) {
        throw new JqError("Cannot delete " + path.getFirst().type().label() + " field of object");
      }
      byKey.computeIfAbsent(key.text(), _ -> new ArrayList<>()).add(afterFirst(path));
    }
    JqObject result = object;
    for (Map.Entry<String, List<List<JqValue>>> inside : byKey.entrySet()) {
      JqValue member = result.get(inside.getKey());
      JqValue left = member == null ? null : rest(member, inside.getValue());
      result = left == null ? result.without(inside.getKey()) : result.with(inside.getKey(), left);
    }
    return result;
  }

  private static JqValue inArray(JqArray array, List<List<JqValue>> paths) {
    Map<Integer, List<List<JqValue>>> byIndex = new HashMap<>();
    Slice whole = new Slice(0, array.size());
    paths.forEach(path -> file(path, whole, byIndex));
    JqArray result = array;
    BitSet deleted = new BitSet();
    for (Map.Entry<Integer, List<List<JqValue>>> inside : byIndex.entrySet()) {
      JqValue left = rest(result.get(inside.getKey()), inside.getValue());
      if (left == null) {
        deleted.set(inside.getKey());
      } else {
        result = result.with(inside.getKey(), left);
      }
    }
    if (deleted.isEmpty()) {
      return result;
    }
    List<JqValue> kept = new ArrayList<>();
    int index = 0;
    for (JqValue element : result) {
      if (!deleted.get(index++)) {
        kept.add(element);
      }
    }
    return JqArray.of(kept);
  }

  /** Files a path that starts in a slice of an array under the indexes that it concerns. */
  private static void file(
      List<JqValue> path, Slice within, Map<Integer, List<List<JqValue>>> byIndex) {
    if (path.isEmpty()) {
      for (int index = within.from(); index < within.to(); index++) {
        byIndex.computeIfAbsent(index, _ -> new ArrayList<>()).add(path);
      }
    } else if (path.getFirst() instanceof JqNumber number) {
      long index =
          (long) (int) number.value() + ((int) number.value() < 0 ? within.to() : within.from());
      if (index >= within.from() && index < within.to() && !Double.isNaN(number.value())) {
        byIndex.computeIfAbsent((int) index, _ -> new ArrayList<>()).add(afterFirst(path));
      }
    } else if (path.getFirst() instanceof JqObject bounds) {
      Slice slice = Slice.of(bounds, within.to() - within.from());
      file(
          afterFirst(path),
          new Slice(within.from() + slice.from(), within.from() + slice.to()),
          byIndex);
    } else {
      throw new JqError("Cannot delete " + path.getFirst().type().label() + " element of array");
    }
  }

  private static List<JqValue> afterFirst(List<JqValue> path) {
    return path.subList(1, path.size());
  }
}
