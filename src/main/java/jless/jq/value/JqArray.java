package jless.jq.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array. */
public abstract sealed class JqArray implements JqValue, Iterable<JqValue>
    permits BuiltArray, InputArray {
  public static JqArray of(List<? extends JqValue> elements) {
    return new BuiltArray(new VersionedList(elements.toArray(new JqValue[0])));
  }

  public static JqArray of(JqValue... elements) {
    return of(Arrays.asList(elements));
  }

  /** For an array of the input, this may read all of it. */
  public abstract int size();

  /** The element at an index that is not negative; null if there are not that many. */
  public abstract @Nullable JqValue find(int index);

  /** The element at an index that it has. */
  public final JqValue get(int index) {
    return requireNonNull(find(index));
  }

  /** The elements from one index up to another, which it has. */
  public JqArray slice(int from, int to) {
    List<JqValue> part = new ArrayList<>(to - from);
    for (int index = from; index < to; index++) {
      part.add(get(index));
    }
    return of(part);
  }

  abstract VersionedList elements();

  /** The array with another element at an index that it has. */
  public final JqArray with(int index, JqValue element) {
    return new BuiltArray(elements().with(index, element));
  }

  public final JqArray plus(List<JqValue> more) {
    return new BuiltArray(elements().plus(more));
  }

  @Override
  public final Iterable<JqValue> children() {
    return this;
  }

  @Override
  public final JqType type() {
    return JqType.ARRAY;
  }
}
