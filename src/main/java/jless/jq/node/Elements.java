package jless.jq.node;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/**
 * The elements of an array of the input, or its top-level values. Going through them in order holds
 * none of them. Only a program that keeps jumping back has them all kept.
 */
final class Elements extends AbstractList<JsonNode> {
  private static final int MOST_RESTARTS = 3;

  private final Value array;
  private final Watchdog watchdog;
  private @Nullable List<JsonNode> kept;
  private int size = -1;
  private int restarts;

  /** Where {@link #find} last was. */
  private @Nullable Value cursor;

  private int position = Integer.MAX_VALUE;

  Elements(Value array, Watchdog watchdog) {
    this.array = array;
    this.watchdog = watchdog;
  }

  Value array() {
    return array;
  }

  @Override
  public int size() {
    if (size < 0) {
      long count = array.depth() < 0 ? 0 : array.copy().size();
      for (Value each = array.depth() < 0 ? first() : null; each != null; each = after(each)) {
        count++;
      }
      size = (int) Math.min(count, Integer.MAX_VALUE);
    }
    return size;
  }

  @Override
  public JsonNode get(int index) {
    return requireNonNull(find(index));
  }

  /** The element at an index; null if there are not that many. */
  @Nullable JsonNode find(int index) {
    if (kept == null && index < position && restarts++ > MOST_RESTARTS) {
      List<JsonNode> all = new ArrayList<>();
      forEach(all::add);
      kept = all;
    }
    if (kept != null) {
      return index < kept.size() ? kept.get(index) : null;
    }
    if (index < position) {
      // Over an index, this does not read the elements on the way.
      position = array.depth() < 0 ? 0 : index;
      cursor = array.depth() < 0 ? first() : array.copy().element(index);
    }
    for (; position < index && cursor != null; position++) {
      cursor = after(cursor);
    }
    return cursor == null ? null : Views.ofChild(cursor, watchdog);
  }

  @Override
  public Object[] toArray() {
    List<JsonNode> all = new ArrayList<>();
    forEach(all::add);
    return all.toArray();
  }

  @Override
  public Iterator<JsonNode> iterator() {
    return kept != null ? kept.iterator() : new Walk();
  }

  private @Nullable Value first() {
    return skipToJson(array.copy().firstChild());
  }

  private @Nullable Value after(Value element) {
    watchdog.check();
    return skipToJson(element.next());
  }

  private static @Nullable Value skipToJson(@Nullable Value from) {
    Value value = from;
    while (value != null && value.depth() == 0 && !Views.isSound(value)) {
      value = value.next();
    }
    return value;
  }

  private final class Walk implements Iterator<JsonNode> {
    private @Nullable Value next = first();
    private boolean taken;

    @Override
    public boolean hasNext() {
      // It moves on only now, so that first(.[]) does not wait for a second element.
      next = taken && next != null ? after(next) : next;
      taken = false;
      return next != null;
    }

    @Override
    public JsonNode next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      taken = true;
      return Views.ofChild(requireNonNull(next), watchdog);
    }
  }
}
