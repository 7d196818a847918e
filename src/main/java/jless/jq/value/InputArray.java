package jless.jq.value;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.NoSuchElementException;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/**
 * An array of the input, or its top-level values. Going through the elements in order holds none of
 * them. Only a program that keeps jumping back has them all kept.
 */
final class InputArray extends JqArray {
  private static final int MOST_RESTARTS = 3;

  private final Value array;
  private final Watchdog watchdog;
  private @Nullable JqArray kept;
  private int size = -1;
  private int restarts;

  /** Where {@link #find} last was. */
  private @Nullable Value cursor;

  private int position = Integer.MAX_VALUE;

  InputArray(Value array, Watchdog watchdog) {
    this.array = array;
    this.watchdog = watchdog;
  }

  /** Null for the top-level values, which have text among them and no brackets round them. */
  @Nullable Value value() {
    return isTopLevel() ? null : array.copy();
  }

  private boolean isTopLevel() {
    return array.depth() < 0;
  }

  @Override
  public int size() {
    if (size < 0) {
      long count = 0;
      if (array.isIndexed() && !isTopLevel()) {
        InputValues.requireWhole(array.copy());
        count = array.copy().size();
      } else {
        Value parent = array.copy();
        for (Value each = checked(parent, parent.firstChild()); each != null; each = after(each)) {
          count++;
        }
      }
      size = (int) Math.min(count, Integer.MAX_VALUE);
    }
    return size;
  }

  @Override
  public @Nullable JqValue find(int index) {
    if (kept == null && index < position && restarts++ > MOST_RESTARTS) {
      kept = of(toList());
    }
    if (kept != null) {
      return kept.find(index);
    }
    if (index < position) {
      // Over an index, this does not read the elements on the way.
      Value parent = array.copy();
      position = isTopLevel() ? 0 : index;
      cursor = checked(parent, isTopLevel() ? parent.firstChild() : parent.element(index));
    }
    for (; position < index && cursor != null; position++) {
      cursor = after(cursor);
    }
    return cursor == null ? null : InputValues.ofChild(cursor, watchdog);
  }

  @Override
  VersionedList elements() {
    return of(toList()).elements();
  }

  @Override
  public long row() {
    return array.row();
  }

  @Override
  public Iterator<JqValue> iterator() {
    return kept != null ? kept.iterator() : new Walk();
  }

  private @Nullable Value after(Value element) {
    watchdog.check();
    return checked(element.parent(), element.next());
  }

  /** Skips the text at the top level, and makes sure that no value has broken off. */
  private @Nullable Value checked(Value parent, @Nullable Value child) {
    Value element = child;
    while (isTopLevel() && element != null && !InputValues.isSound(element)) {
      InputValues.requireWhole(element);
      element = element.next();
    }
    if (element == null && !isTopLevel()) {
      InputValues.requireWhole(parent);
    }
    return element;
  }

  private final class Walk implements Iterator<JqValue> {
    private final Value parent = array.copy();
    private @Nullable Value next = checked(parent, parent.firstChild());
    private boolean taken;

    @Override
    public boolean hasNext() {
      // It moves on only now, so that first(.[]) does not wait for a second element.
      if (taken && next != null) {
        next = after(next);
      }
      taken = false;
      return next != null;
    }

    @Override
    public JqValue next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      taken = true;
      return InputValues.ofChild(requireNonNull(next), watchdog);
    }
  }
}
